-- What people edit counts its changes, so that of two made at once the later cannot undo the earlier unseen.
alter table account add row_version integer not null default 0;
alter table pool add row_version integer not null default 0;
alter table webhook add row_version integer not null default 0;
alter table series add row_version integer not null default 0;

-- What one request leaves for a later one. Only the browser has the code that opens it. The time is wall time.
create table stash (
    hash       text primary key,
    content    text        not null,
    expires_at timestamptz not null
);
