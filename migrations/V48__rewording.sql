-- An operator's own words, in one language, for a text that readers would otherwise get as it stands.
create table rewording (
    language text not null,
    original text not null,
    wording  text not null
);
-- A description is too long for a plain index.
create unique index on rewording (language, md5(original));
