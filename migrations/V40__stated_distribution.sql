-- How a round's people are asked. Points are the levels of its quantiles, or the inner edges of its bins in the unit
-- that people are asked in.
alter table asked_round
    add response_kind text not null default 'INTERVAL' check (response_kind in ('NUMBER', 'INTERVAL', 'QUANTILES', 'BINS')),
    add points double precision[] not null default '{}',
    add scores_distribution boolean not null default false;

-- A stated distribution, in the target's unit. A response's value, low and high are then its median and 80% interval.
alter table response
    add levels double precision[],
    add quantiles double precision[],
    -- As typed, in percent, where bins were asked for.
    add probabilities double precision[],
    add check (cardinality(levels) is not distinct from cardinality(quantiles));

alter table panel_response
    add levels double precision[],
    add quantiles double precision[],
    add check (cardinality(levels) is not distinct from cardinality(quantiles));
