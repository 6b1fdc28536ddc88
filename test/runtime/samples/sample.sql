-- The people of a shop.
CREATE TABLE people (
  id INTEGER PRIMARY KEY,
  name TEXT DEFAULT 'nobody'
);

SELECT name
  FROM people
 WHERE id > 1;
