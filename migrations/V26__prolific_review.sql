-- Once nothing awaits nstar. A study is still looked at for a while, since a submission can be approved by hand.
alter table study add settled_at timestamptz;

alter table study_submission
    add seconds_taken int,
    -- Prolific approves and pays it then, unless it has been reviewed.
    add review_by timestamptz,
    add return_requested boolean not null default false,
    -- Whether what its approval cost is in the ledger.
    add booked boolean not null default false;
update study_submission b set booked = true from study s, earning e
where s.id = b.study_id and b.status = 'APPROVED'
  and e.account_id = b.account_id and e.kind = 'FEE' and e.state = 'PAID'
  and e.round_id = s.wave_id
  and not exists (select from study_bonus where earning_id = e.id and state <> 'NOT_PAID');
insert into job (kind, subject)
select distinct 'study', study_id from study_submission where status = 'APPROVED' and not booked
on conflict do nothing;

alter table study_bonus
    -- How many bonuses of this amount the submission had before, so that one more is this one.
    add listed_before int not null default 0,
    -- An operator's word, and not Prolific's, made it NOT_PAID.
    add ruled boolean not null default false,
    add awaits_approval boolean not null default false;
