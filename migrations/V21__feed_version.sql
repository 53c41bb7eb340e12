alter table feed add row_version integer not null default 0;
