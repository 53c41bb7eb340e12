-- A correcting entry gives money back to the source that it came from.
alter table ledger_entry drop constraint ledger_entry_to_book_check,
    add constraint ledger_entry_to_book_check
        check (to_book in ('BUDGET', 'OVERRUN', 'RESERVED', 'OWED', 'SENDING', 'PAID', 'PROVIDER'));
create index on ledger_entry (earning_id);

alter table earning drop constraint earning_state_check,
    add constraint earning_state_check check (state in ('OWED', 'SENDING', 'PAID', 'WRITTEN_OFF'));
create index on earning (fund_id) where cut > 0;
create index on earning (account_id) where state = 'WRITTEN_OFF';

-- The most that the round could reserve. Older rounds have it only inside their policy's input.
alter table round_input add available bigint;

-- A survey keeps its rule for bonuses until an operator upgrades it.
alter table survey add bonus_rule text not null default 'bonus@1';
alter table survey alter bonus_rule set default 'bonus@2';

-- Someone who responds, erases their account and signs up again stays out of that wave. Until it closes, a keyed hash
-- of their address, or of their id at a provider, is kept for that.
create table erased_respondent (
    wave_id bigint not null references wave,
    mark    bytea not null,
    primary key (mark, wave_id)
);
alter table insider add has_responded boolean not null default false;

create function marks_of(person account) returns setof bytea language sql stable as $$
    select sha256(secret || convert_to(known_by, 'UTF8'))
    from installation, unnest(array [person.email, person.provider || ' ' || person.external_id]) known_by
    where known_by is not null
$$;
create function recognise_respondent() returns trigger language plpgsql as $$
begin
    insert into insider select new.id, wave_id, true from erased_respondent where mark in (select marks_of(new))
    on conflict do nothing;
    return null;
end $$;
create trigger recognise_respondent after insert or update of email, external_id on account for each row
    execute function recognise_respondent();
