-- A week, by its index, as a series writes its weeks: 2024-W41, the CDC's 2024-EW41, or the date of one weekday.
create function week_label(week_index int, series bigint) returns text language sql stable as $$
    select case
        when example like '%-EW%' then to_char(monday + 2, 'YYYY"-EW"WW')
        when example like '____-__-__' then to_char(monday + extract(isodow from example::date)::int - 1, 'YYYY-MM-DD')
        else to_char(monday, 'IYYY"-W"IW') end
    from (select date '0001-01-01' + 7 * week_index as monday,
                 (select period from observation where series_id = series order by period_index limit 1) as example) week
$$;
