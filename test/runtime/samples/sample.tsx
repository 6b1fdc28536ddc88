// A greeting.
export const Hello = ({ names }: { names: Array<string> }) => (
  <>
    <b title="hello">{names[0]}</b>
  </>
);
