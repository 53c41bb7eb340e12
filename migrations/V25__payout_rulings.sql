-- A batch id that an operator typed, until the provider bears it out.
alter table payout_run add batch_is_typed boolean not null default false;
update payout_run r set batch_is_typed = true
where batch_id is not null and exists (select from payment where run_id = r.id and state = 'UNKNOWN' and reason = '');

-- A ruling on one payment used to end the asking about the others.
insert into job (kind, subject)
select 'payout', id from payout_run r
where method = 'PAYPAL' and batch_id is null and exists (select from payment where run_id = r.id and state = 'PAID')
  and exists (select from payment where run_id = r.id and state = 'UNKNOWN')
on conflict do nothing;

alter table payment
    -- Whether it failed for a reason that the person can mend.
    add details_at_fault boolean not null default false,
    -- An operator wants it back while it is unclaimed.
    add recalled boolean not null default false;
update payment set details_at_fault = true where state in ('FAILED', 'RETURNED') and reason like 'PayPal says RECEIVER%';

-- A keyed hash of the account, to find people who share one. nstar fills it in.
alter table payout_details add fingerprint text;
create index on payout_details (fingerprint);
