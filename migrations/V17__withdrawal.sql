-- A withdrawn round keeps its forecast, is never scored, and leaves its origin free for the round that replaces it.
alter table round add withdrawn boolean not null default false, add check (not withdrawn or state = 'VOIDED');
drop index round_question_id_origin_index_idx;
create unique index round_origin on round (question_id, origin_index, (case when withdrawn then id else 0 end))
    where state <> 'SKIPPED';
create index on round (series_id, target_index);

create table panel_file (
    question_id bigint not null references question,
    pool_id     bigint not null references pool,
    name        text not null,
    primary key (question_id, pool_id)
);
