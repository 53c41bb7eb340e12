-- The outside machine, or the team of several, that a token may speak for. Null lets it speak for any.
alter table api_token add team text;
