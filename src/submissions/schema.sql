-- The tables that an assignment has had since format 1. `schema-2.sql` has the rest.
-- Times are in UTC, as RFC 3339 writes them.

-- One row.
CREATE TABLE assignment (
    seed TEXT NOT NULL, -- as text, since a seed may not fit a signed integer
    teacher_token TEXT NOT NULL,
    closes TEXT,
    released INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE students (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    token TEXT NOT NULL UNIQUE,
    position INTEGER -- in the roster, or NULL for a student who has left it
) STRICT;

-- The parts that are set, in order.
CREATE TABLE parts (
    exercise TEXT NOT NULL,
    part TEXT NOT NULL
) STRICT;

-- Every answer that was handed in. A student's last one to a part counts.
CREATE TABLE submissions (
    id INTEGER PRIMARY KEY,
    student TEXT NOT NULL REFERENCES students,
    exercise TEXT NOT NULL,
    part TEXT NOT NULL,
    typed TEXT NOT NULL,
    read_as TEXT, -- the reading that the student was shown, or NULL if there was none
    tag TEXT NOT NULL, -- the tag of the variant that they saw
    source TEXT NOT NULL, -- a digest of the exercise's file
    time TEXT NOT NULL
) STRICT;

CREATE INDEX by_student ON submissions (student, exercise, part);
