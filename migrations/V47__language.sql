-- What a person chose, and what their browser last asked for. Mail goes in the first, or else in the second.
alter table account
    add column language text,
    add column browser_language text not null default 'en';
