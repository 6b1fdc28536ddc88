// Loads a list of names.
export async function load(url) {
  const names = await fetch(url)
    .then((reply) => {
      return reply.json();
    })
    .catch(() => []);
  const page = `
<ul>
      ${names.length}
</ul>`;
  switch (names.length) {
    case 0:
      return /[({]/.test(page);
    default: {
      return names.length > 1 ? 'many (' : 'one';
    }
  }
}
