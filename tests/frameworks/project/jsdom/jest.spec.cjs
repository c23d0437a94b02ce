const { exports: entries } = require("realqe/package.json");

test.each(Object.keys(entries).filter((entry) => entries[entry].types))("the entry %s loads", (entry) => {
  expect(Object.keys(require(`realqe${entry.slice(1)}`))).not.toEqual([]);
});

require("./cases.cjs")({
  realqe: require("realqe"),
  sync: require("realqe/sync"),
  plot: require("realqe/plot"),
  element: require("realqe/element"),
});
