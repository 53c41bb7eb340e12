-- A value that its publisher marked as an estimate when nstar saw it appear.
alter table observation drop constraint observation_basis_check,
    add constraint observation_basis_check check (basis in ('VINTAGE', 'FETCH', 'PROVISIONAL', 'ASSUMED', 'REPLAYED'));
