-- Who publishes the forecasts, and on what terms. Empty text is not set.
alter table installation
    add publisher   text not null default '',
    add licence     text not null default '',
    add licence_url text not null default '',
    add logo        bytea,
    add logo_type   text,
    add logo_hash   text,
    add check ((logo is null) = (logo_type is null));

-- Whom public pages credit for the values.
alter table series add credit text not null default '';
