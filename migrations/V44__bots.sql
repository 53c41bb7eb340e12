alter table pool drop constraint pool_kind_check, add check (kind in ('MEMBERS', 'PROLIFIC', 'BOTS'));

-- A bot has nothing to consent to.
create or replace view eligible_forecaster as
select m.pool_id, m.account_id
from membership m
         join account a on a.id = m.account_id
where m.state = 'APPROVED'
  and a.roles = array ['FORECASTER']
  and not a.awaiting_verification
  and a.suspended_at is null
  and a.erased_at is null
  and (a.provider = 'bot' or (select true from consent c
                              where c.account_id = a.id and c.version = (select max(version) from consent_text)));
