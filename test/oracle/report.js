const indent = (value = '(nothing)') => (value.includes('\n') ? `\n${value.replace(/^/gm, '      |')}` : value);

function showFailure({ testCase, expected, actual, fields }) {
  console.log(`\n${testCase.source}`);
  for (const field of fields.slice(0, 6)) {
    console.log(`  ${field}\n    vim:  ${indent(expected[field])}\n    ours: ${indent(actual[field])}`);
  }
}

/** Prints the `show` shortest failures and the totals, and says whether all passed. */
export function report(source, results, show) {
  const failed = results.filter(({ fields }) => fields.length > 0);
  failed
    .toSorted((a, b) => a.testCase.source.length - b.testCase.source.length)
    .slice(0, show)
    .forEach(showFailure);
  if (failed.length > 0)
    console.log(
      `\nfailed: ${failed
        .slice(0, 60)
        .map(({ testCase }) => testCase.name)
        .join(' · ')}`,
    );
  console.log(`${source}: ${results.length - failed.length} of ${results.length} passed`);
  return failed.length === 0;
}
