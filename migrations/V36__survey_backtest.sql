-- A survey's backtest may have a table of items.
alter table backtest_file drop constraint backtest_file_role_check, add check (role in ('SERIES', 'PANEL', 'ITEMS'));
