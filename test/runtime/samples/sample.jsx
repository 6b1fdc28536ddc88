// A list of names.
export function Names({ names }) {
  return (
    <ul className="names">
      {names.map((name) => (
        <li
          key={name}
          title="name"
        >
          {name}
        </li>
      ))}
      <hr />
    </ul>
  );
}
