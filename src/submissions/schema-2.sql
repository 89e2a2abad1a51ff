-- The tables that format 2 adds to `schema.sql`. It changes none of those.

-- `title`; `overrides`, if that file is not beside this one; and `title_flag` and `closes_flag`,
-- which are what the command last gave.
CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

-- A later closing time for one student.
CREATE TABLE extensions (
    student TEXT PRIMARY KEY,
    closes TEXT NOT NULL
) STRICT;

-- Every version of an exercise that has been served.
CREATE TABLE exercises (
    id TEXT NOT NULL,
    source TEXT NOT NULL, -- the digest that its submissions have
    text TEXT NOT NULL,
    is_served INTEGER NOT NULL, -- whether the last start served this version
    PRIMARY KEY (id, source)
) STRICT;

-- What was typed, whether or not it was handed in. Drafts are never marked.
CREATE TABLE drafts (
    id INTEGER PRIMARY KEY,
    student TEXT NOT NULL,
    exercise TEXT NOT NULL,
    part TEXT NOT NULL,
    page TEXT NOT NULL, -- each open page has its own drafts
    typed TEXT NOT NULL,
    base TEXT NOT NULL, -- a digest of the answer that the page showed
    after INTEGER NOT NULL, -- the id of the last submission before it
    time TEXT NOT NULL,
    UNIQUE (student, exercise, part, page)
) STRICT;
