--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: bullmq; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA bullmq;


--
-- Name: tocsin; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA tocsin;


--
-- Name: dep_status; Type: TYPE; Schema: bullmq; Owner: -
--

CREATE TYPE bullmq.dep_status AS ENUM (
    'pending',
    'processed',
    'ignored',
    'failed'
);


--
-- Name: job_state; Type: TYPE; Schema: bullmq; Owner: -
--

CREATE TYPE bullmq.job_state AS ENUM (
    'waiting',
    'active',
    'completed',
    'failed',
    'delayed',
    'waiting-children'
);


--
-- Name: add_flow(jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_flow(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(p_entries);
  RETURN QUERY SELECT * FROM add_flow_unlocked(p_entries);
END;
$$;


--
-- Name: add_flow_unlocked(jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_flow_unlocked(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  e              jsonb;
  v_id           text;
  v_seq          bigint;
  v_state        job_state;
  v_process_at   bigint;
  v_queue        text;
  v_delay        bigint;
  v_timestamp    bigint;
  v_lifo         boolean;
  v_parent_queue text;
  v_parent_id    text;
  v_awc          boolean;
  v_dedup_id     text;
  v_dedup        jsonb;
  v_winner       text;
  v_inserted     boolean;
  v_code         integer;
  v_lock_key     integer;
  v_ev_queue     text[]  := '{}';
  v_ev_event     text[]  := '{}';
  v_ev_data      jsonb[] := '{}';
  v_notify_jobs  text[]  := '{}';
  v_max          integer;
  v_parents_q    text[]  := '{}';
  v_parents_id   text[]  := '{}';
  v_failed_parents_q  text[] := '{}';
  v_failed_parents_id text[] := '{}';
  v_pq           text;
  v_pid          text;
  v_remaining    integer;
  v_now          bigint;
BEGIN
  -- Finish-and-fetch holds its dedup advisory lock while promoting delayed
  -- jobs. Take all batch locks before any job/sequence mutation, ordered by
  -- the actual lock key so reversed batches and hash collisions agree.
  FOR v_lock_key IN
    SELECT DISTINCT hashtext(
      'bullmq:dedup:' || (value ->> 'queue') || ':' || (value ->> 'dedupId'))
      FROM jsonb_array_elements(p_entries)
     WHERE value ->> 'dedupId' IS NOT NULL AND value ->> 'dedupId' <> ''
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock(v_lock_key);
  END LOOP;

  FOR e IN SELECT value FROM jsonb_array_elements(p_entries)
  LOOP
    v_queue        := e ->> 'queue';
    v_id           := COALESCE(e ->> 'id', '');
    v_delay        := COALESCE((e ->> 'delay')::bigint, 0);
    v_timestamp    := COALESCE((e ->> 'timestamp')::bigint, 0);
    v_lifo         := COALESCE((e ->> 'lifo')::boolean, false);
    v_parent_queue := e ->> 'parentQueue';
    v_parent_id    := e ->> 'parentId';
    v_awc          := COALESCE((e ->> 'addToWaitingChildren')::boolean, false);
    v_dedup_id     := e ->> 'dedupId';

    IF v_id IS NULL OR v_id = '' THEN
      v_id := next_job_id(v_queue);
    END IF;

    IF v_dedup_id IS NOT NULL AND v_dedup_id <> '' THEN
      v_dedup := COALESCE(e -> 'opts' -> 'deduplication',
                          e -> 'opts' -> 'debounce',
                          jsonb_build_object('id', v_dedup_id));
      v_winner := deduplicate_job(v_queue, v_dedup, v_id, v_timestamp,
        e ->> 'name', COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
        COALESCE(e -> 'opts', '{}'::jsonb));
      IF v_winner IS NOT NULL THEN
        RETURN NEXT v_winner;
        CONTINUE;
      END IF;
    END IF;

    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL
       AND NOT EXISTS (
         SELECT 1 FROM job
          WHERE queue = v_parent_queue AND id = v_parent_id
       ) THEN
      RETURN NEXT '-5';
      CONTINUE;
    END IF;

    v_seq := nextval('job_seq');
    IF v_lifo THEN
      v_seq := -v_seq;
    END IF;

    IF v_awc THEN
      v_state := 'waiting-children';
      v_process_at := NULL;
    ELSIF v_delay > 0 THEN
      v_state := 'delayed';
      v_process_at := v_timestamp + v_delay;
    ELSE
      v_state := 'waiting';
      v_process_at := NULL;
    END IF;

    INSERT INTO job (
      queue, id, seq, name, state,
      data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms,
      dedup_id, scheduler_id,
      parent_queue, parent_id, parent_key, pending_deps
    ) VALUES (
      v_queue, v_id, v_seq, e ->> 'name', v_state,
      COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
      COALESCE(e -> 'opts', '{}'::jsonb),
      COALESCE((e ->> 'priority')::integer, 0), v_delay,
      COALESCE((e ->> 'attempts')::integer, 1),
      v_timestamp, v_process_at,
      e ->> 'dedupId', e ->> 'schedulerId',
      v_parent_queue, v_parent_id, e ->> 'parentKey', 0
    )
    ON CONFLICT (queue, id) DO NOTHING;
    GET DIAGNOSTICS v_inserted = ROW_COUNT;

    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL THEN
      v_parents_q  := array_append(v_parents_q, v_parent_queue);
      v_parents_id := array_append(v_parents_id, v_parent_id);

      IF v_inserted THEN
        INSERT INTO job_dependency (
          parent_queue, parent_id, child_queue, child_id, child_key, status
        ) VALUES (
          v_parent_queue, v_parent_id, v_queue, v_id,
          v_queue || ':' || v_id, 'pending'
        )
        ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;

        UPDATE job
           SET pending_deps = pending_deps + 1
         WHERE queue = v_parent_queue AND id = v_parent_id;
      ELSE
        v_code := handle_duplicated_job(v_queue, v_id,
          v_parent_queue, v_parent_id, e ->> 'parentKey', v_timestamp, true);
        IF v_code = -7 THEN
          v_failed_parents_q  := array_append(v_failed_parents_q, v_parent_queue);
          v_failed_parents_id := array_append(v_failed_parents_id, v_parent_id);
          RETURN NEXT '-7';
          CONTINUE;
        END IF;
      END IF;
    END IF;

    IF v_inserted THEN
      v_ev_queue := array_append(v_ev_queue, v_queue);
      v_ev_event := array_append(v_ev_event, 'added');
      v_ev_data  := array_append(v_ev_data,
        jsonb_build_object('jobId', v_id, 'name', e ->> 'name'));
      IF v_state = 'waiting' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'waiting');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'delayed' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'delayed');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id, 'delay', v_process_at));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'waiting-children' THEN
        v_ev_queue := array_append(v_ev_queue, v_queue);
        v_ev_event := array_append(v_ev_event, 'waiting-children');
        v_ev_data  := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
      END IF;
    END IF;

    RETURN NEXT v_id;
  END LOOP;

  IF array_length(v_ev_queue, 1) > 0 THEN
    INSERT INTO event (queue, event, data, created_at_ms)
    SELECT q, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
      FROM unnest(v_ev_queue, v_ev_event, v_ev_data)
             WITH ORDINALITY AS t(q, ev, dat, ord)
     ORDER BY ord;

    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_ev_queue) AS q LOOP
      PERFORM pg_notify('bullmq_events', v_queue);

      SELECT value::integer INTO v_max
        FROM meta
       WHERE queue = v_queue AND field = 'opts.maxLenEvents';
      IF v_max IS NULL THEN
        v_max := 10000;
      END IF;
      IF v_max > 0
         AND pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || v_queue))
      THEN
        DELETE FROM event
         WHERE queue = v_queue
           AND id <= (SELECT max(id) FROM event WHERE queue = v_queue)
                     - v_max;
      END IF;
    END LOOP;

    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_notify_jobs) AS q LOOP
      PERFORM pg_notify('bullmq_jobs', v_queue);
    END LOOP;
  END IF;

  IF array_length(v_parents_q, 1) > 0 THEN
    v_now := (extract(epoch FROM clock_timestamp()) * 1000)::bigint;
    FOR v_pq, v_pid IN
      SELECT DISTINCT pq, pid
        FROM unnest(v_parents_q, v_parents_id) AS t(pq, pid)
       WHERE NOT EXISTS (
         SELECT 1
           FROM unnest(v_failed_parents_q, v_failed_parents_id) AS f(pq, pid)
          WHERE f.pq = t.pq AND f.pid = t.pid
       )
    LOOP
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = v_pq AND id = v_pid;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END LOOP;
  END IF;
END;
$$;


--
-- Name: add_job(text, text, text, jsonb, jsonb, integer, bigint, bigint, integer, text, text, text, text, text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_job(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(jsonb_build_object(
    'queue', p_queue, 'parentQueue', p_parent_queue)));
  RETURN add_job_unlocked(
    p_queue, p_id, p_name, p_data, p_opts, p_priority, p_delay, p_timestamp,
    p_max_attempts, p_parent_queue, p_parent_id, p_parent_key, p_dedup_id,
    p_scheduler_id, p_lifo);
END;
$$;


--
-- Name: add_job_scheduler(text, text, bigint, jsonb, jsonb, jsonb, jsonb, bigint, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_job_scheduler(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_template_opts jsonb, p_opts jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS TABLE(job_id text, delay bigint)
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name    text    := p_opts ->> 'name';
  v_tz      text    := p_opts ->> 'tz';
  v_pattern text    := p_opts ->> 'pattern';
  v_every   bigint  := (p_opts ->> 'every')::bigint;
  v_offset  bigint  := COALESCE((p_opts ->> 'offset')::bigint,
                                (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
  v_offset_provided boolean := (p_opts ->> 'offset') IS NOT NULL
                            OR (p_delayed_opts #>> '{repeat,offset}') IS NOT NULL;
  v_start   bigint  := (p_opts ->> 'startDate')::bigint;
  v_end     bigint  := (p_opts ->> 'endDate')::bigint;
  v_limit   integer := (p_opts ->> 'limit')::integer;
  v_prev    bigint;
  v_millis  bigint;
  v_prev_every bigint;
  v_existing_offset bigint;
  v_ic      integer;
  v_next    bigint  := p_next_millis;
  v_updated_every boolean := false;
  v_removed boolean := false;
  v_collision boolean := false;
  v_new_offset bigint := v_offset;
  v_em      bigint[];
  v_jobid   text;
  v_delay   bigint;
  v_state   job_state;
  v_seq     bigint;
BEGIN
  SELECT next_run_ms, every_ms, iteration_count, offset_ms
    INTO v_prev, v_prev_every, v_ic, v_existing_offset
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;

  -- `v_prev` is the previous iteration (used for removal); `v_millis` seeds the
  -- `every` formula and is reset to NULL when the interval itself changed.
  v_millis := v_prev;
  IF v_every IS NOT NULL THEN
    IF v_prev IS NOT NULL AND v_prev_every IS DISTINCT FROM v_every THEN
      v_millis := NULL;
      v_updated_every := true;
    END IF;
    v_em := scheduler_every_next_millis(v_millis, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
    -- Preserve the offset established at scheduler creation. On re-upsert of an
    -- existing scheduler without an explicit offset, keep the stored offset
    -- instead of recomputing it against the (possibly changed) `every`. Mirrors
    -- Redis storeJobScheduler, which writes a freshly-computed offset only on
    -- first creation and otherwise preserves the existing hash field.
    IF NOT v_offset_provided AND v_existing_offset IS NOT NULL THEN
      v_new_offset := v_existing_offset;
    END IF;
  END IF;

  -- Remove the previous iteration's (still-pending) job, if any.
  IF v_prev IS NOT NULL THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND id = 'repeat:' || p_scheduler_id || ':' || v_prev
       AND state IN ('delayed', 'waiting');
    IF FOUND THEN
      v_removed := true;
    END IF;
  END IF;

  IF v_removed AND v_every IS NOT NULL AND NOT v_updated_every THEN
    v_next := v_prev;
  END IF;

  -- Collision: a job with the next id already exists in a non-replaceable state
  -- (e.g. it is active). For `every` we try the following slot; for `pattern`
  -- we fail — unless we just removed the previous job (override replaces it).
  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    IF v_every IS NOT NULL THEN
      v_next := v_next + v_every;
      v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
      IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
        RAISE EXCEPTION 'scheduler job slots busy'
          USING ERRCODE = 'BM001', DETAIL = '-11';
      END IF;
    ELSIF NOT v_removed THEN
      RAISE EXCEPTION 'scheduler job id collision'
        USING ERRCODE = 'BM001', DETAIL = '-10';
    ELSE
      v_collision := true;
    END IF;
  END IF;

  v_delay := GREATEST(v_next - p_now, 0);

  -- Upsert the scheduler row (iteration count preserved, or 1 the first time).
  INSERT INTO scheduler (
    queue, scheduler_id, name, next_run_ms, pattern, every_ms, tz,
    start_date_ms, end_date_ms, limit_count, iteration_count, offset_ms,
    template_data, template_opts, producer_id
  ) VALUES (
    p_queue, p_scheduler_id, v_name, v_next, v_pattern, v_every, v_tz,
    v_start, v_end, v_limit, COALESCE(v_ic, 1), v_new_offset,
    p_template_data, p_template_opts, p_producer_id
  )
  ON CONFLICT (queue, scheduler_id) DO UPDATE SET
    name = EXCLUDED.name,
    next_run_ms = EXCLUDED.next_run_ms,
    pattern = EXCLUDED.pattern,
    every_ms = EXCLUDED.every_ms,
    tz = EXCLUDED.tz,
    start_date_ms = EXCLUDED.start_date_ms,
    end_date_ms = EXCLUDED.end_date_ms,
    limit_count = EXCLUDED.limit_count,
    offset_ms = EXCLUDED.offset_ms,
    template_data = EXCLUDED.template_data,
    template_opts = EXCLUDED.template_opts,
    producer_id = EXCLUDED.producer_id;

  -- Create the next delayed (or immediately-ready) job. When `v_collision` we
  -- are replacing an existing (removed-prev) row, so fully reset it.
  v_seq := nextval('job_seq');
  IF v_delay > 0 THEN
    v_state := 'delayed';
  ELSE
    v_state := 'waiting';
  END IF;

  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO UPDATE SET
    seq = EXCLUDED.seq,
    name = EXCLUDED.name,
    state = EXCLUDED.state,
    data = EXCLUDED.data,
    opts = EXCLUDED.opts,
    priority = EXCLUDED.priority,
    delay_ms = EXCLUDED.delay_ms,
    max_attempts = EXCLUDED.max_attempts,
    attempts_made = 0,
    attempts_started = 0,
    added_at_ms = EXCLUDED.added_at_ms,
    process_at_ms = EXCLUDED.process_at_ms,
    processed_at_ms = NULL,
    finished_at_ms = NULL,
    return_value = NULL,
    failed_reason = NULL,
    stacktrace = NULL,
    lock_token = NULL,
    locked_until_ms = NULL,
    stalled_count = 0,
    processed_by = NULL,
    scheduler_id = EXCLUDED.scheduler_id;

  PERFORM pg_notify('bullmq_jobs', p_queue);

  job_id := v_jobid;
  delay := v_delay;
  RETURN NEXT;
END;
$$;


--
-- Name: add_job_unlocked(text, text, text, jsonb, jsonb, integer, bigint, bigint, integer, text, text, text, text, text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_job_unlocked(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id    text := p_id;
  v_seq   bigint;
  v_state job_state;
  v_process_at bigint;
  v_inserted boolean;
  v_dedup    jsonb;
  v_existing text;
BEGIN
  -- Serialize all dedup operations for this id (mirrors Redis's single-threaded
  -- atomicity: two READ COMMITTED adds could otherwise both read "no live key"
  -- and both insert). Acquired FIRST — before the id-counter INCR below — so the
  -- add and finish paths always take the locks in the same order (advisory then
  -- the id-counter row), which rules out a deadlock with requeue's own INCR.
  -- Transaction-scoped: released when this add commits.
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || p_dedup_id));
  END IF;

  IF v_id IS NULL OR v_id = '' THEN
    v_id := next_job_id(p_queue);
  END IF;

  -- Deduplication: if a live key wins, skip the insert and return its id.
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    v_dedup := COALESCE(p_opts->'deduplication', p_opts->'debounce',
                        jsonb_build_object('id', p_dedup_id));
    v_existing := deduplicate_job(p_queue, v_dedup, v_id, p_timestamp,
      p_name, COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb));
    IF v_existing IS NOT NULL THEN
      RETURN v_existing;
    END IF;
  END IF;

  -- Verify the parent exists before inserting (atomic: a failure rolls back).
  IF p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    IF NOT EXISTS (
      SELECT 1 FROM job WHERE queue = p_parent_queue AND id = p_parent_id
    ) THEN
      RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
        USING ERRCODE = 'BM001', DETAIL = '-5';
    END IF;
  END IF;

  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;

  IF p_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_timestamp + p_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;

  INSERT INTO job (
    queue, id, seq, name, state,
    data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms,
    dedup_id, scheduler_id,
    parent_queue, parent_id, parent_key
  ) VALUES (
    p_queue, v_id, v_seq, p_name, v_state,
    COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb),
    COALESCE(p_priority, 0), COALESCE(p_delay, 0), COALESCE(p_max_attempts, 1),
    p_timestamp, v_process_at,
    p_dedup_id, p_scheduler_id,
    p_parent_queue, p_parent_id, p_parent_key
  )
  ON CONFLICT (queue, id) DO NOTHING;

  GET DIAGNOSTICS v_inserted = ROW_COUNT;

  IF v_inserted AND p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, v_id,
      p_queue || ':' || v_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;

    UPDATE job
       SET pending_deps = pending_deps + 1
     WHERE queue = p_parent_queue AND id = p_parent_id;
  END IF;

  -- The job already existed: re-attach it to the new parent (or, with no
  -- parent, just announce the duplicate). -7 = it already has a different one.
  IF NOT v_inserted THEN
    IF handle_duplicated_job(p_queue, v_id, p_parent_queue,
         p_parent_id, p_parent_key, p_timestamp) = -7 THEN
      RAISE EXCEPTION 'bullmq: parent cannot be replaced'
        USING ERRCODE = 'BM001', DETAIL = '-7';
    END IF;
  END IF;

  IF v_inserted THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
    -- Every stored job announces itself (mirrors storeJob.lua's 'added').
    PERFORM publish_event(p_queue, 'added',
      jsonb_build_object('jobId', v_id, 'name', p_name));
    IF v_state = 'delayed' THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_id, 'delay', v_process_at));
    ELSE
      PERFORM publish_event(p_queue, 'waiting',
        jsonb_build_object('jobId', v_id));
    END IF;
  END IF;

  RETURN v_id;
END;
$$;


--
-- Name: add_jobs_bulk(text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_jobs_bulk(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(
    jsonb_build_object('queue', p_queue)));
  RETURN QUERY SELECT * FROM add_jobs_bulk_unlocked(p_queue, p_entries);
END;
$$;


--
-- Name: add_jobs_bulk_unlocked(text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.add_jobs_bulk_unlocked(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq_name text := job_id_seq_name(p_queue);
BEGIN
  -- Ensure the per-queue id sequence exists (mirrors next_job_id).
  IF to_regclass(v_seq_name) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq_name);
  END IF;

  DROP TABLE IF EXISTS pg_temp._bulk_inserted;
  DROP TABLE IF EXISTS pg_temp._bulk_result;

  CREATE TEMP TABLE _bulk_result ON COMMIT DROP AS
  WITH elems AS (
    SELECT value AS j, ord
      FROM jsonb_array_elements(p_entries) WITH ORDINALITY AS e(value, ord)
  ),
  prepared AS (
    SELECT
      ord,
      COALESCE(NULLIF(j->>'id', ''), nextval(v_seq_name::regclass)::text) AS id,
      j->>'name'                                        AS name,
      COALESCE((j->>'data')::jsonb, '{}'::jsonb)        AS data,
      COALESCE(j->'opts', '{}'::jsonb)                  AS opts,
      COALESCE((j->>'priority')::integer, 0)            AS priority,
      COALESCE((j->>'delay')::bigint, 0)                AS delay,
      COALESCE((j->>'timestamp')::bigint, 0)            AS ts,
      COALESCE((j->>'attempts')::integer, 1)            AS attempts,
      j->>'schedulerId'                                 AS scheduler_id,
      COALESCE((j->>'lifo')::boolean, false)            AS lifo
      FROM elems
  ),
  -- Reserve one global FIFO seq per row and pair the ord-th smallest reserved
  -- value with the ord-th entry, so seq is strictly monotonic in input order
  -- regardless of evaluation order.
  reserved AS (
    SELECT ord, nextval('job_seq') AS s FROM prepared
  ),
  rr AS (SELECT s, row_number() OVER (ORDER BY s) AS rn FROM reserved),
  rp AS (SELECT prepared.*, row_number() OVER (ORDER BY ord) AS rn FROM prepared),
  final AS (
    SELECT rp.ord, rp.id, rp.name, rp.data, rp.opts, rp.priority, rp.delay,
           rp.ts, rp.attempts, rp.scheduler_id,
           CASE WHEN rp.lifo THEN -rr.s ELSE rr.s END AS seq,
           CASE WHEN rp.delay > 0 THEN 'delayed'::job_state
                ELSE 'waiting'::job_state END   AS state,
           CASE WHEN rp.delay > 0 THEN rp.ts + rp.delay ELSE NULL END AS process_at
      FROM rp JOIN rr ON rp.rn = rr.rn
  )
  SELECT * FROM final ORDER BY ord;

  -- Insert the batch, capturing ONLY the rows actually inserted: ON CONFLICT
  -- skips ids that already exist and in-batch duplicate ids. Events and the
  -- wakeup are driven from this set, so a batch that repeats or reuses an id
  -- does not emit spurious added/waiting/delayed events or a bogus NOTIFY —
  -- mirroring add_flow's per-row `IF v_inserted` gating.
  CREATE TEMP TABLE _bulk_inserted ON COMMIT DROP AS
  WITH ins AS (
    INSERT INTO job (
      queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms, scheduler_id, pending_deps
    )
    SELECT p_queue, id, seq, name, state, data, opts, priority, delay, attempts,
           ts, process_at, scheduler_id, 0
      FROM _bulk_result
    ON CONFLICT (queue, id) DO NOTHING
    RETURNING id, seq, name, state, process_at_ms
  )
  SELECT * FROM ins;

  -- One set-based event flush ('added' then the state event per inserted job),
  -- ordered by each inserted job's first input ordinality so stream ordering
  -- matches caller payload order even when seq is negated by LIFO.
  INSERT INTO event (queue, event, data, created_at_ms)
  WITH inserted AS (
    SELECT i.id, i.name, i.state, i.process_at_ms, MIN(r.ord) AS ord
      FROM _bulk_inserted i
      JOIN _bulk_result r USING (id)
     GROUP BY i.id, i.name, i.state, i.process_at_ms
  )
  SELECT p_queue, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
    FROM (
      SELECT ord * 2       AS o, 'added' AS ev,
             jsonb_build_object('jobId', id, 'name', name) AS dat
        FROM inserted
      UNION ALL
      SELECT ord * 2 + 1,
             CASE WHEN state = 'waiting' THEN 'waiting' ELSE 'delayed' END,
             CASE WHEN state = 'waiting'
                  THEN jsonb_build_object('jobId', id)
                  ELSE jsonb_build_object('jobId', id, 'delay', process_at_ms) END
        FROM inserted
    ) q
   ORDER BY o;

  IF EXISTS (SELECT 1 FROM _bulk_inserted) THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;

  RETURN QUERY SELECT id FROM _bulk_result ORDER BY ord;
END;
$$;


--
-- Name: apply_retention(text, text, bullmq.job_state, bigint, boolean, bigint, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.apply_retention(p_queue text, p_id text, p_state bullmq.job_state, p_now bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_remaining integer;
BEGIN
  IF p_remove_all THEN
    -- If this job is a still-pending child (e.g. a default-failed child with
    -- removeOnFail), detach it and release its parent when it was the last
    -- pending dependency (mirrors removeParentDependencyKey on removal). A
    -- processed/failed dependency is left untouched so the parent keeps it.
    SELECT parent_queue, parent_id INTO v_pq, v_pid
      FROM job WHERE queue = p_queue AND id = p_id;
    IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
      DELETE FROM job_dependency
       WHERE parent_queue = v_pq AND parent_id = v_pid
         AND child_key = p_queue || ':' || p_id
         AND status = 'pending';
      IF FOUND THEN
        UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
         WHERE queue = v_pq AND id = v_pid
        RETURNING pending_deps INTO v_remaining;
        IF v_remaining = 0 THEN
          PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
        END IF;
      END IF;
    END IF;

    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    RETURN;
  END IF;

  IF p_keep_age IS NOT NULL AND p_keep_age >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND finished_at_ms <= p_now - p_keep_age * 1000;
  END IF;

  -- A negative keep-count is the "keep everything" sentinel (mirrors Redis,
  -- where -1 disables count-based trimming); skip it — a negative SQL LIMIT is
  -- a hard error.
  IF p_keep_count IS NOT NULL AND p_keep_count >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND id NOT IN (
         SELECT id FROM job
          WHERE queue = p_queue AND state = p_state
          ORDER BY finished_at_ms DESC, seq DESC
          LIMIT p_keep_count
       );
  END IF;
END;
$$;


--
-- Name: change_delay(text, text, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.change_delay(p_queue text, p_id text, p_delay bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;

  UPDATE job
     SET delay_ms = p_delay,
         process_at_ms = p_now + p_delay
   WHERE queue = p_queue AND id = p_id;

  -- Wake any worker blocked on an older (longer) delay so it recomputes.
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 0;
END;
$$;


--
-- Name: change_priority(text, text, integer, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.change_priority(p_queue text, p_id text, p_priority integer, p_lifo boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;

  IF v_state = 'waiting' THEN
    -- Reposition: lifo → head (negative seq), otherwise → tail (new seq).
    UPDATE job
       SET priority = p_priority,
           seq = CASE WHEN p_lifo
                      THEN -nextval('job_seq')
                      ELSE nextval('job_seq') END
     WHERE queue = p_queue AND id = p_id;
  ELSE
    UPDATE job
       SET priority = p_priority
     WHERE queue = p_queue AND id = p_id;
  END IF;

  RETURN 0;
END;
$$;


--
-- Name: clean(text, text, bigint, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.clean(p_queue text, p_type text, p_ts bigint, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where             text;
  v_scheduler_filter  text := 'AND scheduler_id IS NULL';
  v_ids               text[];
  v_pq                text[];
  v_pid               text[];
  i                   integer;
BEGIN
  IF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L AND finished_at_ms <= %s', p_type, p_ts);
    -- Finished jobs are cleaned regardless of scheduler origin (mirrors
    -- cleanJobsInSet-3.lua omitting the repeat key for finished states).
    v_scheduler_filter := '';
  ELSIF p_type = 'delayed' THEN
    v_where := format('state = ''delayed'' AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'prioritized' THEN
    v_where := format('state = ''waiting'' AND priority > 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type IN ('wait', 'waiting', 'paused') THEN
    v_where := format('state = ''waiting'' AND priority = 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'active' THEN
    v_where := format('state = ''active'' AND added_at_ms <= %s', p_ts);
  ELSE
    RETURN;
  END IF;

  -- Collect the ids to clean (respecting FIFO order + limit).
  EXECUTE format(
    'SELECT array_agg(id) FROM (SELECT id FROM job '
    || 'WHERE queue = %L AND %s %s ORDER BY seq %s) s',
    p_queue, v_where, v_scheduler_filter,
    CASE WHEN p_limit > 0 THEN 'LIMIT ' || p_limit ELSE '' END
  ) INTO v_ids;

  IF v_ids IS NULL THEN
    RETURN;
  END IF;

  -- Distinct parents of the cleaned jobs, for flow-aware release.
  SELECT array_agg(pq), array_agg(pid) INTO v_pq, v_pid FROM (
    SELECT DISTINCT parent_queue AS pq, parent_id AS pid
      FROM job
     WHERE queue = p_queue AND id = ANY(v_ids)
       AND parent_queue IS NOT NULL AND parent_id IS NOT NULL
  ) s;

  -- Break the cleaned jobs' dependency links, then delete the jobs.
  DELETE FROM job_dependency
   WHERE child_queue = p_queue AND child_id = ANY(v_ids);
  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);

  -- Release affected parents: a parent with no remaining pending dependencies
  -- is removed when it lives in the cleaned queue, else moved to wait.
  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p SET pending_deps = (
        SELECT count(*) FROM job_dependency d
         WHERE d.parent_queue = v_pq[i] AND d.parent_id = v_pid[i]
           AND d.status = 'pending'
      ) WHERE p.queue = v_pq[i] AND p.id = v_pid[i];

      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children' AND p.pending_deps = 0;
      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;

  -- Announce how many jobs were cleaned (mirrors cleanJobsInSet-3.lua's
  -- `cleaned` event; count is a string, as on the Redis stream).
  PERFORM publish_event(p_queue, 'cleaned',
    jsonb_build_object('count', array_length(v_ids, 1)::text));

  RETURN QUERY SELECT unnest(v_ids);
END;
$$;


--
-- Name: collect_metrics(text, text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.collect_metrics(p_queue text, p_kind text, p_max integer, p_ts bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_count      bigint;
  v_prev_ts    bigint;
  v_prev_count bigint;
  v_data       bigint[];
  v_n          bigint;
  v_delta      bigint;
BEGIN
  -- Increment the cumulative count; v_count is the value BEFORE this job
  -- (matches Lua's `HINCRBY count 1) - 1`).
  INSERT INTO metrics (queue, kind, count, prev_ts, prev_count, data)
    VALUES (p_queue, p_kind, 1, NULL, 0, '{}')
  ON CONFLICT (queue, kind) DO UPDATE SET count = metrics.count + 1
  RETURNING count - 1, prev_ts, prev_count, data
    INTO v_count, v_prev_ts, v_prev_count, v_data;

  -- First data point only establishes the baseline.
  IF v_prev_ts IS NULL THEN
    UPDATE metrics SET prev_ts = p_ts, prev_count = 0
     WHERE queue = p_queue AND kind = p_kind;
    RETURN;
  END IF;

  -- Number of one-minute buckets elapsed since the last data point, capped.
  v_n := LEAST(p_ts / 60000 - v_prev_ts / 60000, p_max);
  IF v_n > 0 THEN
    v_delta := v_count - v_prev_count;
    -- Prepend N-1 zeros for the skipped (empty) minutes, then the delta for the
    -- minute of the previous data point. Mirrors Redis collectMetrics, which
    -- LPUSHes the delta first and then the zeros, leaving the zeros newest and
    -- the delta oldest within this chunk (data is newest-first).
    IF v_n > 1 THEN
      v_data := array_fill(0::bigint, ARRAY[(v_n - 1)::int])
                || ARRAY[v_delta]
                || v_data;
    ELSE
      v_data := ARRAY[v_delta] || v_data;
    END IF;
    -- Trim to the max number of data points.
    v_data := v_data[1 : p_max];
    UPDATE metrics
       SET data = v_data, prev_count = v_count, prev_ts = p_ts
     WHERE queue = p_queue AND kind = p_kind;
  END IF;
END;
$$;


--
-- Name: dedup_finalize(text, text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.dedup_finalize(p_queue text, p_dedup_id text, p_job_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_cur text;
  v_exp bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  IF v_exp IS NULL THEN
    -- No expiry: only the current winner clears its own key.
    IF v_cur = p_job_id THEN
      DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
    END IF;
  ELSIF v_exp <= p_now THEN
    -- Already expired: reap it.
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  END IF;
END;
$$;


--
-- Name: dedup_on_removal(text, text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.dedup_on_removal(p_queue text, p_job_id text, p_dedup_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  DELETE FROM dedup
   WHERE queue = p_queue AND dedup_id = p_dedup_id AND job_id = p_job_id;
END;
$$;


--
-- Name: dedup_store_next(text, text, text, text, boolean, text, jsonb, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.dedup_store_next(p_queue text, p_dedup_id text, p_winner text, p_job_id text, p_keeplast boolean, p_name text, p_data jsonb, p_opts jsonb) RETURNS boolean
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF NOT p_keeplast OR p_winner IS NULL THEN
    RETURN false;
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job
     WHERE queue = p_queue AND id = p_winner AND state = 'active'
  ) THEN
    RETURN false;
  END IF;
  INSERT INTO dedup_next (queue, dedup_id, payload)
    VALUES (p_queue, p_dedup_id, jsonb_build_object(
      'name', p_name, 'data', p_data, 'opts', p_opts, 'jobId', p_job_id))
  ON CONFLICT (queue, dedup_id) DO UPDATE SET payload = EXCLUDED.payload;
  -- Persist the dedup key so it outlives the active job's duration.
  UPDATE dedup SET expire_at_ms = NULL
   WHERE queue = p_queue AND dedup_id = p_dedup_id;
  RETURN true;
END;
$$;


--
-- Name: deduplicate_job(text, jsonb, text, bigint, text, jsonb, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.deduplicate_job(p_queue text, p_dedup jsonb, p_job_id text, p_now bigint, p_name text, p_data jsonb, p_opts jsonb) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text    := p_dedup->>'id';
  v_ttl      bigint  := NULLIF(p_dedup->>'ttl', '')::bigint;
  v_extend   boolean := COALESCE((p_dedup->>'extend')::boolean, false);
  v_replace  boolean := COALESCE((p_dedup->>'replace')::boolean, false);
  v_keeplast boolean := COALESCE((p_dedup->>'keepLastIfActive')::boolean, false);
  v_delay    bigint;
  v_cur      text;
  v_exp      bigint;
  v_state    job_state;
BEGIN
  IF v_id IS NULL OR v_id = '' THEN
    RETURN NULL;
  END IF;

  -- Lock the dedup row before touching the winner job row, matching the
  -- dedup -> job lock order used by removal (dedup_on_removal, then DELETE job).
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = v_id
    FOR UPDATE;
  IF v_cur IS NULL OR (v_exp IS NOT NULL AND v_exp <= p_now) THEN
    v_cur := NULL;
  ELSIF v_exp IS NULL AND NOT EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND id = v_cur
  ) THEN
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = v_id;
    DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
    v_cur := NULL;
  END IF;

  IF v_replace THEN
    IF v_cur IS NOT NULL THEN
      SELECT state INTO v_state
        FROM job WHERE queue = p_queue AND id = v_cur;
      IF v_state = 'delayed' THEN
        DELETE FROM job WHERE queue = p_queue AND id = v_cur;
        PERFORM publish_event(p_queue, 'removed',
          jsonb_build_object('jobId', v_cur, 'prev', 'delayed'));
        PERFORM publish_event(p_queue, 'deduplicated',
          jsonb_build_object('jobId', p_job_id, 'deduplicationId', v_id,
            'deduplicatedJobId', v_cur));
        DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
        IF v_keeplast THEN
          UPDATE dedup SET job_id = p_job_id, expire_at_ms = NULL
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSIF NOT v_extend AND COALESCE(v_ttl, 0) > 0 THEN
          UPDATE dedup SET job_id = p_job_id
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSE
          UPDATE dedup
             SET job_id = p_job_id,
                 expire_at_ms = CASE WHEN COALESCE(v_ttl, 0) > 0
                                     THEN p_now + v_ttl ELSE NULL END
           WHERE queue = p_queue AND dedup_id = v_id;
        END IF;
        RETURN NULL;
      ELSE
        PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
          v_keeplast, p_name, p_data, p_opts);
        RETURN v_cur;
      END IF;
    ELSE
      INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
        VALUES (p_queue, v_id, p_job_id,
          CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
               THEN p_now + v_ttl ELSE NULL END)
      ON CONFLICT (queue, dedup_id) DO UPDATE
        SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
      RETURN NULL;
    END IF;
  END IF;

  IF v_cur IS NOT NULL AND COALESCE((p_dedup->>'reschedule')::boolean, false) THEN
    v_delay := COALESCE((p_opts->>'delay')::bigint, 0);
    UPDATE job SET delay_ms = v_delay,
                   process_at_ms = p_now + GREATEST(v_delay, 0)
     WHERE queue = p_queue AND id = v_cur AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_cur, 'delay', p_now + GREATEST(v_delay, 0)));
      PERFORM pg_notify('bullmq_jobs', p_queue);
    END IF;
  END IF;

  IF COALESCE(v_ttl, 0) > 0 AND v_extend THEN
    IF v_cur IS NOT NULL THEN
      IF NOT dedup_store_next(p_queue, v_id, v_cur, p_job_id,
               v_keeplast, p_name, p_data, p_opts) THEN
        UPDATE dedup
           SET expire_at_ms = CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END
         WHERE queue = p_queue AND dedup_id = v_id;
      END IF;
      PERFORM publish_event(p_queue, 'deduplicated',
        jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
          'deduplicatedJobId', p_job_id));
      RETURN v_cur;
    END IF;
    INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
      VALUES (p_queue, v_id, p_job_id,
        CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END)
    ON CONFLICT (queue, dedup_id) DO UPDATE
      SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
    RETURN NULL;
  END IF;

  IF v_cur IS NOT NULL THEN
    PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
      v_keeplast, p_name, p_data, p_opts);
    PERFORM publish_event(p_queue, 'deduplicated',
      jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
        'deduplicatedJobId', p_job_id));
    RETURN v_cur;
  END IF;

  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, v_id, p_job_id,
      CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
           THEN p_now + v_ttl ELSE NULL END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
  RETURN NULL;
END;
$$;


--
-- Name: drain(text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.drain(p_queue text, p_delayed boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq  text[];
  v_pid text[];
  i     integer;
BEGIN
  SELECT array_agg(parent_queue), array_agg(parent_id)
    INTO v_pq, v_pid
  FROM (
    SELECT DISTINCT parent_queue, parent_id
      FROM job
     WHERE queue = p_queue
       AND parent_id IS NOT NULL
       AND scheduler_id IS NULL
       AND (state = 'waiting' OR (p_delayed AND state = 'delayed'))
  ) s;

  DELETE FROM job_dependency d
   USING job j
   WHERE j.queue = p_queue
     AND (j.state = 'waiting' OR (p_delayed AND j.state = 'delayed'))
     AND j.parent_id IS NOT NULL
     AND j.scheduler_id IS NULL
     AND d.parent_queue = j.parent_queue
     AND d.parent_id = j.parent_id
     AND d.child_queue = j.queue
     AND d.child_id = j.id;

  DELETE FROM job
   WHERE queue = p_queue
     AND scheduler_id IS NULL
     AND (state = 'waiting' OR (p_delayed AND state = 'delayed'));

  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p
         SET pending_deps = (
           SELECT count(*) FROM job_dependency d
            WHERE d.parent_queue = v_pq[i]
              AND d.parent_id = v_pid[i]
              AND d.status = 'pending'
         )
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i];

      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children'
         AND p.pending_deps = 0;

      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;
END;
$$;


--
-- Name: extend_lock(text, text, text, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.extend_lock(p_queue text, p_id text, p_token text, p_lock_ms bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job
     SET locked_until_ms = p_now + p_lock_ms
   WHERE queue = p_queue
     AND id = p_id
     AND state = 'active'
     AND lock_token = p_token;

  GET DIAGNOSTICS v_updated = ROW_COUNT;
  RETURN v_updated;
END;
$$;


--
-- Name: get_range(text, text, integer, integer, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.get_range(p_queue text, p_type text, p_start integer, p_end integer, p_asc boolean) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where  text;
  v_order  text;
  v_dir    text := CASE WHEN p_asc THEN 'ASC' ELSE 'DESC' END;
  v_offset integer := GREATEST(COALESCE(p_start, 0), 0);
  v_limit  text;
  v_list   boolean := false;
BEGIN
  IF p_type IN ('wait', 'waiting') THEN
    v_where := 'state = ''waiting'' AND priority = 0'; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'prioritized' THEN
    v_where := 'state = ''waiting'' AND priority > 0'; v_order := 'priority, seq';
  ELSIF p_type = 'active' THEN
    v_where := 'state = ''active'''; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'delayed' THEN
    v_where := 'state = ''delayed'''; v_order := 'process_at_ms';
  ELSIF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L', p_type); v_order := 'finished_at_ms';
  ELSIF p_type = 'waiting-children' THEN
    v_where := 'state = ''waiting-children'''; v_order := 'seq'; v_dir := 'ASC';
  ELSE
    RETURN; -- paused/repeat/unknown
  END IF;

  IF p_end IS NULL OR p_end < 0 THEN
    v_limit := 'ALL';
  ELSE
    IF (p_end - v_offset + 1) <= 0 THEN
      RETURN;
    END IF;
    v_limit := (p_end - v_offset + 1)::text;
  END IF;

  IF v_list THEN
    -- Slice in the requested direction, return newest first (see above).
    RETURN QUERY EXECUTE format(
      'SELECT id FROM (SELECT id, seq FROM job WHERE queue = %L AND %s ORDER BY seq %s OFFSET %s LIMIT %s) page ORDER BY seq DESC',
      p_queue, v_where, v_dir, v_offset, v_limit
    );
    RETURN;
  END IF;

  RETURN QUERY EXECUTE format(
    'SELECT id FROM job WHERE queue = %L AND %s ORDER BY %s %s OFFSET %s LIMIT %s',
    p_queue, v_where, v_order, v_dir, v_offset, v_limit
  );
END;
$$;


--
-- Name: handle_child_failure(text, text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.handle_child_failure(p_queue text, p_id text, p_reason text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_opts      jsonb;
  v_child_key text;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id, opts INTO v_pq, v_pid, v_opts
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pid IS NULL OR v_pq IS NULL THEN
    RETURN;
  END IF;
  v_child_key := p_queue || ':' || p_id;

  -- Serialize this child→parent mutation with any sibling resolving concurrently
  -- (completion or failure). Mirrors the single-threaded atomicity Redis relies
  -- on and prevents the `pending_deps` UPDATE from deadlocking against a
  -- sibling's decrement (SQLSTATE 40P01). Taken on the direct parent only, so it
  -- never nests and auto-releases at commit (see move_to_completed).
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));

  IF COALESCE((v_opts->>'failParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'failed', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      -- Defer the failure onto the parent; when a worker activates it the
      -- deferred failure fails it immediately (worker checks job.deferredFailure).
      UPDATE job
         SET deferred_failure = 'child ' || v_child_key || ' failed'
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;

  ELSIF COALESCE((v_opts->>'continueParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;

  ELSIF COALESCE((v_opts->>'ignoreDependencyOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;

  ELSIF COALESCE((v_opts->>'removeDependencyOnFailure')::boolean, false) THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;
  END IF;
END;
$$;


--
-- Name: handle_duplicated_job(text, text, text, text, text, bigint, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.handle_duplicated_job(p_queue text, p_id text, p_parent_queue text, p_parent_id text, p_parent_key text, p_now bigint, p_defer_release boolean DEFAULT false) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ex_pq     text;
  v_ex_pid    text;
  v_state     job_state;
  v_rv        jsonb;
  v_remaining integer;
  v_added     boolean;
BEGIN
  -- No new parent to attach: still a duplicate add, so announce it.
  IF p_parent_id IS NULL OR p_parent_queue IS NULL THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', p_id));
    RETURN 0;
  END IF;

  SELECT parent_queue, parent_id, state, return_value
    INTO v_ex_pq, v_ex_pid, v_state, v_rv
    FROM job WHERE queue = p_queue AND id = p_id;

  -- The existing job already belongs to a different (still-existing) parent.
  IF v_ex_pq IS NOT NULL
     AND (v_ex_pq IS DISTINCT FROM p_parent_queue
          OR v_ex_pid IS DISTINCT FROM p_parent_id)
     AND EXISTS (
       SELECT 1 FROM job WHERE queue = v_ex_pq AND id = v_ex_pid
     ) THEN
    RETURN -7;
  END IF;

  IF v_state = 'completed' THEN
    -- Already finished: record a processed dependency (no pending increment)
    -- and release the parent if this was its last outstanding dependency.
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status, value
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'processed', v_rv
    )
    ON CONFLICT (parent_queue, parent_id, child_key)
      DO UPDATE SET status = 'processed', value = v_rv;

    -- Within a flow insert the parent may still be waiting for siblings that
    -- have not been inserted yet, so the release is validated by the caller
    -- once the whole tree is in.
    IF NOT p_defer_release THEN
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = p_parent_queue AND id = p_parent_id;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(p_parent_queue, p_parent_id, p_now);
      END IF;
    END IF;
  ELSE
    -- Still pending: register a pending dependency and count it on the parent.
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
    GET DIAGNOSTICS v_added = ROW_COUNT;
    IF v_added THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = p_parent_queue AND id = p_parent_id;
    END IF;
  END IF;

  -- Point the existing job at its new parent.
  UPDATE job
     SET parent_queue = p_parent_queue,
         parent_id    = p_parent_id,
         parent_key   = p_parent_key
   WHERE queue = p_queue AND id = p_id;

  PERFORM publish_event(p_queue, 'duplicated',
    jsonb_build_object('jobId', p_id));

  RETURN 0;
END;
$$;


--
-- Name: job_id_seq_name(text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.job_id_seq_name(p_queue text) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT 'bullmq_jid_' || md5(p_queue)
$$;


--
-- Name: lock_finalization_queues(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.lock_finalization_queues(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT p_queue AS q
        UNION ALL
        SELECT parent_queue FROM job WHERE queue = p_queue AND id = p_id
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;


--
-- Name: lock_producer_queues(jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.lock_producer_queues(p_entries jsonb) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT entry ->> 'queue' AS q
          FROM jsonb_array_elements(p_entries) AS entries(entry)
        UNION ALL
        SELECT entry ->> 'parentQueue'
          FROM jsonb_array_elements(p_entries) AS entries(entry)
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(
      hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;


--
-- Name: move_active_to_wait(text, text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_active_to_wait(p_queue text, p_id text, p_token text, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state    job_state;
  v_lock     text;
  v_until    bigint;
  v_priority integer;
  v_seq      bigint;
  v_expire   bigint;
BEGIN
  SELECT state, lock_token, locked_until_ms, priority
    INTO v_state, v_lock, v_until, v_priority
    FROM job WHERE queue = p_queue AND id = p_id
    FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;

  IF p_token <> '0' THEN
    IF v_lock IS NULL OR v_until IS NULL OR v_until <= p_now THEN
      RETURN -2;
    ELSIF v_lock <> p_token THEN
      RETURN -6;
    END IF;
  END IF;

  IF v_state = 'active' THEN
    IF v_priority > 0 THEN
      v_seq := -nextval('job_seq');
    ELSE
      v_seq := nextval('job_seq');
    END IF;

    UPDATE job
       SET state = 'waiting',
           seq = v_seq,
           lock_token = NULL,
           locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;

    PERFORM pg_notify('bullmq_jobs', p_queue);
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', p_id, 'prev', 'active'));
  END IF;

  -- Remaining limiter window (mirrors Redis returning PTTL of the limiter key).
  SELECT expire_at_ms INTO v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NOT NULL AND v_expire > p_now THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;


--
-- Name: move_parent_to_wait(text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_parent_to_wait(p_parent_queue text, p_parent_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_delay      bigint;
  v_process_at bigint;
BEGIN
  SELECT delay_ms INTO v_delay
    FROM job
   WHERE queue = p_parent_queue AND id = p_parent_id
     AND state = 'waiting-children';
  IF NOT FOUND THEN
    RETURN;
  END IF;

  IF v_delay > 0 THEN
    -- The parent carries a delay: release it into the delayed set (mirrors the
    -- delay branch of moveParentToWait), scored from the release moment.
    v_process_at := p_now + v_delay;
    UPDATE job
       SET state = 'delayed', process_at_ms = v_process_at,
           seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'delayed',
      jsonb_build_object('jobId', p_parent_id, 'delay', v_process_at));
  ELSE
    -- No delay: release to wait. Priority is preserved by the row's `priority`
    -- column, so a prioritized parent stays prioritized.
    UPDATE job
       SET state = 'waiting', seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'waiting',
      jsonb_build_object('jobId', p_parent_id, 'prev', 'waiting-children'));
  END IF;
END;
$$;


--
-- Name: move_stalled_jobs_to_wait(text, integer, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_stalled_jobs_to_wait(p_queue text, p_max_stalled integer, p_now bigint, p_max_check_time bigint) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_last       bigint;
  r            record;
  v_count      integer;
  v_repeatable boolean;
  v_reclaimed  boolean := false;
BEGIN
  -- Throttle: only run once per `max_check_time` window (mirrors the Redis
  -- `stalled-check` key with `PX maxCheckTime`).
  SELECT value::bigint INTO v_last
    FROM meta WHERE queue = p_queue AND field = 'stalled-check';
  IF v_last IS NOT NULL AND p_now < v_last + p_max_check_time THEN
    RETURN;
  END IF;
  INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'stalled-check', p_now::text)
    ON CONFLICT (queue, field) DO UPDATE SET value = EXCLUDED.value;

  -- Phase 1 (sweep): reclaim jobs that were marked on a PREVIOUS pass and are
  -- still active with an expired lock.
  FOR r IN
    SELECT id, scheduler_id, stalled_count
      FROM job
     WHERE queue = p_queue
       AND state = 'active'
       AND stalled_marked
       AND locked_until_ms IS NOT NULL
       AND locked_until_ms < p_now
     FOR UPDATE SKIP LOCKED
  LOOP
    v_count := r.stalled_count + 1;

    -- Scheduler jobs are recovered but never permanently failed.
    v_repeatable := r.scheduler_id IS NOT NULL AND EXISTS (
      SELECT 1 FROM scheduler
       WHERE queue = p_queue AND scheduler_id = r.scheduler_id
    );

    UPDATE job
       SET state = 'waiting',
           lock_token = NULL,
           locked_until_ms = NULL,
           stalled_marked = false,
           stalled_count = v_count,
           seq = nextval('job_seq'),
           deferred_failure = CASE
             WHEN v_count > p_max_stalled AND NOT v_repeatable
               THEN 'job stalled more than allowable limit'
             ELSE deferred_failure
           END
     WHERE queue = p_queue AND id = r.id;

    PERFORM publish_event(p_queue, 'stalled',
      jsonb_build_object('jobId', r.id));
    v_reclaimed := true;
    RETURN NEXT r.id;
  END LOOP;

  -- Clear all old marks (mirrors `DEL stalledKey`) …
  UPDATE job SET stalled_marked = false
   WHERE queue = p_queue AND stalled_marked;

  -- … then mark every currently-active job for the NEXT pass (mirrors
  -- `SADD stalledKey <active>`). Freshly-claimed jobs are therefore never
  -- reclaimed on the pass that first observes them.
  UPDATE job SET stalled_marked = true
   WHERE queue = p_queue AND state = 'active';

  -- Wake a worker for any jobs pushed back to wait.
  IF v_reclaimed THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN;
END;
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: job; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.job (
    queue text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    name text NOT NULL,
    state bullmq.job_state NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    opts jsonb DEFAULT '{}'::jsonb NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    delay_ms bigint DEFAULT 0 NOT NULL,
    max_attempts integer DEFAULT 1 NOT NULL,
    attempts_made integer DEFAULT 0 NOT NULL,
    attempts_started integer DEFAULT 0 NOT NULL,
    progress jsonb,
    return_value jsonb,
    failed_reason text,
    stacktrace jsonb,
    deferred_failure text,
    processed_by text,
    added_at_ms bigint NOT NULL,
    process_at_ms bigint,
    processed_at_ms bigint,
    finished_at_ms bigint,
    lock_token text,
    locked_until_ms bigint,
    stalled_count integer DEFAULT 0 NOT NULL,
    dedup_id text,
    scheduler_id text,
    parent_queue text,
    parent_id text,
    parent_key text,
    pending_deps integer DEFAULT 0 NOT NULL,
    stalled_marked boolean DEFAULT false NOT NULL
);


--
-- Name: move_to_active(text, text, bigint, bigint, text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_active(p_queue text, p_token text, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text;
  v_job      job;
  v_meta_max integer;
  v_max      integer;
  v_duration bigint;
  v_concurrency integer;
BEGIN
  -- Promote due delayed jobs first, regardless of pause. Redis promotes delayed
  -- jobs via a delay timer that routes through getTargetQueueList, so while the
  -- queue is paused they land in the paused list and still surface (counted as
  -- paused) even though they are not processed. Running this before the pause
  -- early-return reproduces that: the jobs become 'waiting' (reported as paused)
  -- but the claim/activate below is skipped.
  FOR v_id IN
    WITH promoted AS (
      UPDATE job
         SET state = 'waiting', delay_ms = 0
       WHERE queue = p_queue
         AND state = 'delayed'
         AND process_at_ms <= p_now
      RETURNING id
    )
    SELECT id FROM promoted
  LOOP
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_id, 'prev', 'delayed'));
  END LOOP;

  IF EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN;
  END IF;

  -- Global concurrency: never run more than meta.concurrency jobs active at
  -- once (mirrors isQueueMaxed). Serialized per queue with a transaction-scoped
  -- advisory lock so concurrent workers cannot all pass the check and overshoot;
  -- it releases at commit, once this claim is reflected in the active count.
  SELECT value::integer INTO v_concurrency
    FROM meta WHERE queue = p_queue AND field = 'concurrency';
  IF v_concurrency IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:concurrency:' || p_queue));
    IF (
      SELECT count(*) FROM job
       WHERE queue = p_queue AND state = 'active'
    ) >= v_concurrency THEN
      RETURN;
    END IF;
  END IF;

  -- Rate limit: meta `max` wins, else the worker's `limiter.max`.
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);

  IF v_max IS NOT NULL THEN
    -- Redis evaluates moveToActive atomically on a single-threaded server, so a
    -- worker's limiter check and its token consumption can never interleave with
    -- another worker's. Postgres runs each worker's call under its own snapshot,
    -- so without serialization several concurrent workers could all read
    -- counter < max, each claim a (distinct) job, and each consume a token —
    -- overshooting the limit. A transaction-scoped advisory lock serializes the
    -- check-and-consume per queue exactly like Redis; under READ COMMITTED the
    -- effective check below then runs on a fresh snapshot that sees the token a
    -- preceding worker just committed. The lock auto-releases at statement end
    -- (this function is always called standalone) and is only taken when a
    -- limiter actually applies, so unlimited queues pay nothing.
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:limiter:' || p_queue));
    IF rate_limit_effective(p_queue, p_limiter_max, p_now) > 0 THEN
      RETURN;
    END IF;
  END IF;

  SELECT id INTO v_id
    FROM job
   WHERE queue = p_queue AND state = 'waiting'
   ORDER BY priority, seq
   FOR UPDATE SKIP LOCKED
   LIMIT 1;

  IF v_id IS NULL THEN
    RETURN;
  END IF;

  -- Consume a token now that a job is actually being claimed. Duration: the
  -- worker's `limiter.duration` wins, else meta `duration`.
  IF v_max IS NOT NULL THEN
    SELECT value::bigint INTO v_duration
      FROM meta WHERE queue = p_queue AND field = 'duration';
    v_duration := COALESCE(p_limiter_duration, v_duration);
    IF v_duration IS NOT NULL THEN
      PERFORM rate_limit_consume(p_queue, v_duration, p_now);
    END IF;
  END IF;

  UPDATE job
     SET state = 'active',
         lock_token = p_token,
         locked_until_ms = p_now + p_lock_ms,
         processed_at_ms = p_now,
         processed_by = p_name,
         attempts_started = attempts_started + 1
   WHERE queue = p_queue AND id = v_id
  RETURNING * INTO v_job;

  PERFORM publish_event(p_queue, 'active',
    jsonb_build_object('jobId', v_id, 'prev', 'waiting'));

  RETURN NEXT v_job;
END;
$$;


--
-- Name: move_to_completed(text, text, text, jsonb, bigint, boolean, bigint, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_completed(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_pq text;
  v_pid text;
  v_dedup_id text;
  v_remaining integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);

  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  END IF;

  SELECT state, lock_token, parent_queue, parent_id, dedup_id
    INTO v_state, v_lock, v_pq, v_pid, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;

  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'pending'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has pending dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;

  UPDATE job
     SET state = 'completed',
         return_value = p_return_value,
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;

  PERFORM publish_event(p_queue, 'completed',
    jsonb_build_object('jobId', p_id, 'returnvalue',
      COALESCE(p_return_value, 'null'::jsonb)::text, 'prev', 'active'));

  IF v_pid IS NOT NULL AND v_pq IS NOT NULL THEN
    UPDATE job_dependency
       SET status = 'processed', value = p_return_value
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id;

    UPDATE job
       SET pending_deps = GREATEST(pending_deps - 1, 0)
     WHERE queue = v_pq AND id = v_pid
    RETURNING pending_deps INTO v_remaining;

    IF v_remaining = 0 THEN
      PERFORM move_parent_to_wait(v_pq, v_pid, p_finished_on);
    END IF;
  END IF;

  PERFORM apply_retention(
    p_queue, p_id, 'completed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );

  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);

  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;

  RETURN p_finished_on;
END;
$$;


--
-- Name: move_to_completed_fetch(text, text, text, jsonb, bigint, boolean, bigint, integer, bigint, bigint, text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_completed_fetch(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_completed(
    p_queue, p_id, p_token, p_return_value,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);

  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;


--
-- Name: move_to_delayed(text, text, text, bigint, bigint, boolean, text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_delayed(p_queue text, p_id text, p_token text, p_process_at bigint, p_delay bigint, p_skip_attempt boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;

  UPDATE job
     SET state = 'delayed',
         process_at_ms = p_process_at,
         delay_ms = p_delay,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + (CASE WHEN p_skip_attempt THEN 0 ELSE 1 END)
   WHERE queue = p_queue AND id = p_id;

  -- Announce the delay on the event stream (mirrors moveToDelayed's XADD
  -- 'delayed'); QueueEvents consumers rely on this. `delay` carries the
  -- absolute timestamp the job becomes due, matching the Redis payload.
  PERFORM publish_event(p_queue, 'delayed',
    jsonb_build_object('jobId', p_id, 'delay', p_process_at));
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 1;
END;
$$;


--
-- Name: move_to_failed(text, text, text, text, jsonb, bigint, boolean, bigint, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_failed(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_dedup_id text;
  v_attempts integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);

  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || p_queue || ':' || p_id));

  SELECT state, lock_token, dedup_id INTO v_state, v_lock, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;

  UPDATE job
     SET state = 'failed',
         failed_reason = p_failed_reason,
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         deferred_failure = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id
  RETURNING attempts_made INTO v_attempts;

  PERFORM publish_event(p_queue, 'failed',
    jsonb_build_object('jobId', p_id, 'failedReason', p_failed_reason, 'prev', 'active'));
  PERFORM publish_event(p_queue, 'retries-exhausted',
    jsonb_build_object('jobId', p_id, 'attemptsMade', v_attempts));
  PERFORM handle_child_failure(p_queue, p_id, p_failed_reason, p_finished_on);
  PERFORM apply_retention(
    p_queue, p_id, 'failed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );

  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);

  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;

  RETURN p_finished_on;
END;
$$;


--
-- Name: move_to_failed_fetch(text, text, text, text, jsonb, bigint, boolean, bigint, integer, bigint, bigint, text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_failed_fetch(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_failed(
    p_queue, p_id, p_token, p_failed_reason, p_stacktrace,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);

  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;


--
-- Name: move_to_waiting_children(text, text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.move_to_waiting_children(p_queue text, p_id text, p_token text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state   job_state;
  v_lock    text;
  v_pending integer;
BEGIN
  SELECT state, lock_token, pending_deps INTO v_state, v_lock, v_pending
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  -- A parent with a failed child (failParentOnFailure) can never complete its
  -- children step; surface it as an unrecoverable failure (mirrors the
  -- `:unsuccessful` set check in moveToWaitingChildren-7.lua).
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed children', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;
  -- Lock check (mirrors removeLock, taken before the active-state check): a
  -- missing lock is -2, a mismatched one is -6; token '0' skips the check.
  IF p_token <> '0' THEN
    IF v_lock IS NULL THEN
      RAISE EXCEPTION 'bullmq: job % missing lock', p_id
        USING ERRCODE = 'BM001', DETAIL = '-2';
    ELSIF v_lock <> p_token THEN
      RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id
        USING ERRCODE = 'BM001', DETAIL = '-6';
    END IF;
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;

  IF v_pending > 0 THEN
    UPDATE job
       SET state = 'waiting-children', lock_token = NULL, locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;
    RETURN 1; -- should wait
  END IF;

  RETURN 0; -- no pending children: proceed
END;
$$;


--
-- Name: next_delay(text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.next_delay(p_queue text) RETURNS bigint
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  SELECT MIN(process_at_ms)
    FROM job
   WHERE queue = p_queue AND state = 'delayed';
$$;


--
-- Name: next_job_id(text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.next_job_id(p_queue text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq text := job_id_seq_name(p_queue);
BEGIN
  -- Fast path once the sequence exists: a cached catalog lookup + a lock-free
  -- `nextval`. Only the first add(s) for a queue take the creation path; the
  -- advisory lock serializes those racing first-adds so exactly one issues the
  -- DDL (and it is released the moment that add commits).
  IF to_regclass(v_seq) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq);
  END IF;
  RETURN nextval(v_seq::regclass)::text;
END;
$$;


--
-- Name: next_signal(text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.next_signal(p_queue text, p_limiter_max integer, p_now bigint) RETURNS TABLE(rate_limit_ttl bigint, next_delay bigint)
    LANGUAGE sql STABLE
    SET search_path TO 'bullmq'
    AS $$
  SELECT rate_limit_effective(p_queue, p_limiter_max, p_now),
         next_delay(p_queue);
$$;


--
-- Name: obliterate(text, integer, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.obliterate(p_queue text, p_count integer, p_force boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ids text[];
  v_final boolean;
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('bullmq:finalization'), hashtext(p_queue));

  IF NOT EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN -1;
  END IF;

  IF NOT p_force AND EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
  ) THEN
    RETURN -2;
  END IF;

  SELECT COALESCE(array_agg(id), ARRAY[]::text[]) INTO v_ids
    FROM (
      SELECT id FROM job WHERE queue = p_queue ORDER BY id LIMIT p_count
    ) AS batch;
  v_final := cardinality(v_ids) < p_count;

  IF v_final THEN
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue
     ORDER BY dedup_id
     FOR UPDATE;
  ELSE
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue AND job_id = ANY(v_ids)
     ORDER BY dedup_id
     FOR UPDATE;
  END IF;

  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);

  IF NOT v_final THEN
    RETURN 1;
  END IF;

  DELETE FROM scheduler  WHERE queue = p_queue;
  DELETE FROM rate_limit WHERE queue = p_queue;
  DELETE FROM event      WHERE queue = p_queue;
  DELETE FROM metrics    WHERE queue = p_queue;
  DELETE FROM dedup      WHERE queue = p_queue;
  DELETE FROM dedup_next WHERE queue = p_queue;
  DELETE FROM meta       WHERE queue = p_queue;
  EXECUTE format(
    'DROP SEQUENCE IF EXISTS %I', job_id_seq_name(p_queue));
  RETURN 0;
END;
$$;


--
-- Name: pause(text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.pause(p_queue text, p_paused boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_paused THEN
    INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'paused', '1')
    ON CONFLICT (queue, field) DO UPDATE SET value = '1';
  ELSE
    -- Resume mirrors Redis `HDEL meta paused`: the field is removed entirely,
    -- so `isPaused` (hasQueueMetaField 'paused') reports false rather than
    -- finding a lingering '0'.
    DELETE FROM meta WHERE queue = p_queue AND field = 'paused';

    -- Wake any worker blocked in waitForJob (LISTEN bullmq_jobs): jobs that were
    -- unclaimable only because the queue was paused are now claimable, but no
    -- `add` (which would notify) is involved. Without this the worker sleeps
    -- until its drainDelay times out. The Redis backend wakes the blocking
    -- fetch via a marker on resume; this is the LISTEN/NOTIFY analogue.
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;

  PERFORM publish_event(
    p_queue, CASE WHEN p_paused THEN 'paused' ELSE 'resumed' END, '{}'::jsonb
  );
END;
$$;


--
-- Name: promote(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.promote(p_queue text, p_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;

  UPDATE job
     SET state = 'waiting',
         process_at_ms = NULL,
         delay_ms = 0,
         seq = nextval('job_seq')
   WHERE queue = p_queue AND id = p_id;

  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'delayed'));
  RETURN 0;
END;
$$;


--
-- Name: promote_jobs(text, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.promote_jobs(p_queue text, p_count integer) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue AND state = 'delayed'
     ORDER BY process_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting', process_at_ms = NULL, seq = nextval('job_seq')
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;

  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;


--
-- Name: publish_event(text, text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.publish_event(p_queue text, p_event text, p_data jsonb) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id      bigint;
  v_max     integer;
BEGIN
  INSERT INTO event (queue, event, data, created_at_ms)
  VALUES (
    p_queue, p_event, COALESCE(p_data, '{}'::jsonb),
    (extract(epoch FROM clock_timestamp()) * 1000)::bigint
  )
  RETURNING id INTO v_id;

  -- Wake event consumers — but coalesce the wakeup under concurrency. Postgres
  -- serializes *every* transaction that issues NOTIFY on a single database-wide
  -- lock at commit (to deliver notifications in commit order), so a NOTIFY on
  -- each of N concurrent workers' commits forces them single-file through that
  -- lock — the dominant processing bottleneck under load (and it caps throughput
  -- across *all* queues and processes, since the lock is global).
  --
  -- A per-queue, transaction-scoped try-lock collapses that: only one committer
  -- per queue actually issues the NOTIFY at a time; concurrent committers skip
  -- it. Skipping is safe because a consumer reads *all* pending events by cursor
  -- on any wake (see readEvents/waitForEvent), and waitForEvent also polls on a
  -- timeout — so a skipped wakeup only defers to the next committer's NOTIFY,
  -- and as concurrency winds down the final committer is uncontended and always
  -- fires. Under low concurrency (e.g. tests) the lock is always free, so every
  -- event notifies exactly as before.
  IF pg_try_advisory_xact_lock(hashtext('bullmq:evnotify:' || p_queue)) THEN
    PERFORM pg_notify('bullmq_events', p_queue);
  END IF;

  SELECT value::integer INTO v_max
    FROM meta
   WHERE queue = p_queue AND field = 'opts.maxLenEvents';
  IF v_max IS NULL THEN
    v_max := 10000;
  END IF;

  -- Trim to (approximately) the most recent `v_max` events. `event.id`
  -- comes from a monotonic sequence, so the cutoff is simply `id - v_max` — an
  -- O(number-of-deleted-rows) DELETE.
  --
  -- Trimming is *chunked*, not per-publish: only every 256th event even attempts
  -- it. Redis's `XADD MAXLEN ~` likewise trims a whole macro-node at a time
  -- rather than on every add — trimming eagerly turns a bulk/concurrent insert
  -- into a stream of DELETEs that contend (and previously deadlocked) with the
  -- concurrent INSERTs on `event`. At 1/256 the table stays within
  -- `v_max + 256`, which is well inside the "approximate" contract. A
  -- non-blocking, per-queue advisory lock further ensures at most one trimmer
  -- per queue at a time; publishers that miss it simply skip (the next one
  -- covers the same rows).
  IF v_max > 0 AND v_id > v_max AND (v_id % 256) = 0 THEN
    IF pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || p_queue)) THEN
      DELETE FROM event
       WHERE queue = p_queue AND id <= v_id - v_max;
    END IF;
  END IF;

  RETURN v_id;
END;
$$;


--
-- Name: rate_limit_consume(text, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.rate_limit_consume(p_queue text, p_duration bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 1, p_now + p_duration)
  ON CONFLICT (queue) DO UPDATE SET
    points = CASE WHEN rate_limit.expire_at_ms <= p_now
                  THEN 1 ELSE rate_limit.points + 1 END,
    expire_at_ms = CASE WHEN rate_limit.expire_at_ms <= p_now
                        THEN p_now + p_duration
                        ELSE rate_limit.expire_at_ms END;
$$;


--
-- Name: rate_limit_effective(text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.rate_limit_effective(p_queue text, p_limiter_max integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_meta_max integer;
  v_max      integer;
  v_points   bigint;
  v_expire   bigint;
BEGIN
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);
  IF v_max IS NULL THEN
    RETURN 0;
  END IF;

  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NULL OR v_expire <= p_now THEN
    RETURN 0;
  END IF;
  IF v_max <= v_points THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;


--
-- Name: rate_limit_ttl(text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.rate_limit_ttl(p_queue text, p_max_jobs integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_points  bigint;
  v_expire  bigint;
  v_active  boolean;
  v_counter bigint;
  v_pttl    bigint;
  v_max     integer;
BEGIN
  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  v_active  := v_expire IS NOT NULL AND v_expire > p_now;
  v_counter := CASE WHEN v_active THEN v_points ELSE 0 END;
  v_pttl    := CASE WHEN v_active THEN v_expire - p_now ELSE -2 END;

  IF p_max_jobs IS NOT NULL AND p_max_jobs > 0 THEN
    IF p_max_jobs <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;

  SELECT value::integer INTO v_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  IF v_max IS NOT NULL THEN
    IF v_max <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;

  RETURN v_pttl;
END;
$$;


--
-- Name: relay_delete_retained(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_delete_retained(p_ns text, p_topic text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF relay_parse_topic(p_topic, false) IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  -- Same lock as publishes and exact subscriptions of the topic.
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  DELETE FROM relay_retained
   WHERE ns = p_ns AND topic = p_topic
     AND expires_at >= clock_timestamp();
  RETURN FOUND;
END;
$$;


--
-- Name: relay_get_counts(text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_counts(p_ns text) RETURNS TABLE(nodes integer, subscriptions integer, patterns integer, retained integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT
    (SELECT count(*)::integer FROM relay_node WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(DISTINCT pattern)::integer
       FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_retained
      WHERE ns = p_ns AND expires_at > clock_timestamp());
$$;


--
-- Name: relay_get_namespaces(); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_namespaces() RETURNS SETOF text
    LANGUAGE sql STABLE
    AS $$
  SELECT u.ns FROM (
    SELECT ns FROM relay_node WHERE lease_until > clock_timestamp()
    UNION
    SELECT ns FROM relay_retained WHERE expires_at > clock_timestamp()
  ) u
  ORDER BY u.ns COLLATE "C";
$$;


--
-- Name: relay_get_nodes(text, integer, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_nodes(p_ns text, p_start integer, p_end integer) RETURNS TABLE(node_id text, registered_at bigint, lease_until bigint, info jsonb, last_heartbeat bigint, backlog integer, dropped bigint, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT n.node_id, relay_ms(n.registered_at), relay_ms(n.lease_until),
         CASE WHEN n.lease_until > clock_timestamp() THEN n.info END,
         CASE WHEN n.lease_until > clock_timestamp()
              THEN relay_ms(n.last_heartbeat) END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.backlog ELSE 0 END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.dropped ELSE 0 END,
         (SELECT count(*)::integer FROM relay_subscription s
           WHERE s.ns = n.ns AND s.node_id = n.node_id)
    FROM relay_node n
   WHERE n.ns = p_ns
   ORDER BY n.registered_at, n.node_id COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;


--
-- Name: relay_get_patterns(text, integer, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_patterns(p_ns text, p_start integer, p_end integer) RETURNS TABLE(pattern text, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.pattern, count(*)::integer
    FROM relay_subscription s
   WHERE s.ns = p_ns
   GROUP BY s.pattern
   ORDER BY s.pattern COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;


--
-- Name: relay_get_retained(text, integer, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_retained(p_ns text, p_start integer, p_end integer) RETURNS TABLE(topic text, expires_at bigint, mid bigint, ts bigint, data text)
    LANGUAGE sql STABLE
    AS $$
  SELECT r.topic, relay_ms(r.expires_at), r.mid, r.ts, r.data
    FROM relay_retained r
   WHERE r.ns = p_ns AND r.expires_at > clock_timestamp()
   ORDER BY r.expires_at, r.topic COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;


--
-- Name: relay_get_subscriptions(text, text, text, integer, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_get_subscriptions(p_ns text, p_node text, p_pattern text, p_start integer, p_end integer) RETURNS TABLE(node_id text, endpoint_id text, pattern text)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.node_id, s.endpoint_id, s.pattern
    FROM relay_subscription s
   WHERE s.ns = p_ns
     AND (p_node IS NULL OR s.node_id = p_node)
     AND (p_pattern IS NULL OR s.pattern = p_pattern)
   ORDER BY (CASE
              WHEN p_node IS NOT NULL THEN s.endpoint_id || '|' || s.pattern
              WHEN p_pattern IS NOT NULL THEN s.node_id || '|' || s.endpoint_id
              ELSE s.node_id || '|' || s.endpoint_id || '|' || s.pattern
            END) COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;


--
-- Name: relay_heartbeat(text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_heartbeat(p_ns text, p_node text, p_lease_ms bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE relay_node
     SET lease_until = clock_timestamp() + p_lease_ms * interval '1 millisecond',
         last_heartbeat = clock_timestamp()
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until > clock_timestamp();
  RETURN FOUND;
END;
$$;


--
-- Name: relay_is_valid_id(text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_is_valid_id(p_id text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $_$
  SELECT p_id IS NOT NULL AND p_id ~ '^[A-Za-z0-9_-]{1,64}$';
$_$;


--
-- Name: relay_match_topic(text[], text[]); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_match_topic(p_pattern text[], p_topic text[]) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_topic_count integer := cardinality(p_topic);
  v_pattern_count integer := cardinality(p_pattern);
BEGIN
  FOR i IN 1..v_pattern_count LOOP
    IF p_pattern[i] = '>' THEN
      RETURN v_topic_count >= i;
    END IF;
    IF i > v_topic_count THEN
      RETURN false;
    END IF;
    IF p_pattern[i] <> '*' AND p_pattern[i] <> p_topic[i] THEN
      RETURN false;
    END IF;
  END LOOP;
  RETURN v_pattern_count = v_topic_count;
END;
$$;


--
-- Name: relay_ms(timestamp with time zone); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_ms(p_time timestamp with time zone) RETURNS bigint
    LANGUAGE sql STABLE
    AS $$
  SELECT floor(extract(epoch FROM p_time) * 1000)::bigint;
$$;


--
-- Name: relay_page_limit(integer, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_page_limit(p_start integer, p_end integer) RETURNS bigint
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT CASE WHEN p_end < 0 THEN NULL ELSE greatest(p_end - p_start + 1, 0) END;
$$;


--
-- Name: relay_parse_topic(text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_parse_topic(p_value text, p_allow_wildcards boolean) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE
    AS $_$
DECLARE
  v_segments text[];
  v_count integer;
  v_segment text;
BEGIN
  IF p_value IS NULL OR octet_length(p_value) = 0
     OR octet_length(p_value) > 512 THEN
    RETURN NULL;
  END IF;
  v_segments := string_to_array(p_value, '.');
  v_count := cardinality(v_segments);
  IF v_count > 16 THEN
    RETURN NULL;
  END IF;
  FOR i IN 1..v_count LOOP
    v_segment := v_segments[i];
    IF p_allow_wildcards AND v_segment = '*' THEN
      CONTINUE;
    END IF;
    IF p_allow_wildcards AND v_segment = '>' THEN
      IF i <> v_count THEN
        RETURN NULL;
      END IF;
      CONTINUE;
    END IF;
    IF v_segment !~ '^[A-Za-z0-9_:%-]+$' THEN
      RETURN NULL;
    END IF;
  END LOOP;
  RETURN v_segments;
END;
$_$;


--
-- Name: relay_publish(text, text, text, bigint, bigint, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_publish(p_ns text, p_topic text, p_data text, p_ts bigint, p_retain_ms bigint, p_max_size integer) RETURNS TABLE(message_id bigint, node_count integer, endpoint_count integer)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_row record;
BEGIN
  v_segments := relay_parse_topic(p_topic, false);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF octet_length(p_data) > p_max_size THEN
    RAISE EXCEPTION 'bullmq: relay data too large'
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;

  -- See relay_subscribe.
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  message_id := nextval('relay_mid_seq');
  node_count := 0;
  endpoint_count := 0;

  IF p_retain_ms > 0 THEN
    INSERT INTO relay_retained (ns, topic, mid, ts, data, expires_at)
    VALUES (
      p_ns, p_topic, message_id, p_ts, p_data,
      clock_timestamp() + p_retain_ms * interval '1 millisecond'
    )
    ON CONFLICT (ns, topic) DO UPDATE
      SET mid = EXCLUDED.mid, ts = EXCLUDED.ts, data = EXCLUDED.data,
          expires_at = EXCLUDED.expires_at;
  END IF;

  FOR v_row IN
    WITH matched AS (
      -- Exact subscriptions: a primary-key lookup, whatever their number.
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns AND s.pattern = p_topic
      UNION ALL
      -- Wildcard subscriptions: only those indexed under the topic's first
      -- segment (or a wildcard root) are matched one by one.
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns
         AND s.root IN (v_segments[1], '*')
         AND relay_match_topic(string_to_array(s.pattern, '.'), v_segments)
    ), live AS (
      -- Locks the target nodes so a concurrent sweep can't delete them before
      -- their inbox rows are inserted (the sweep skips locked nodes; a node it
      -- deleted first is simply not returned here).
      SELECT n.node_id
        FROM relay_node n
       WHERE n.ns = p_ns
         AND n.node_id IN (SELECT matched.node_id FROM matched)
         AND n.lease_until >= clock_timestamp()
         FOR KEY SHARE
    )
    INSERT INTO relay_inbox (ns, node_id, kind, topic, mid, ts, data, endpoints)
    SELECT p_ns, m.node_id, 'msg', p_topic, message_id, p_ts, p_data,
           array_agg(DISTINCT m.endpoint_id ORDER BY m.endpoint_id)
      FROM matched m
      JOIN live l ON l.node_id = m.node_id
     GROUP BY m.node_id
    RETURNING relay_inbox.node_id AS node_id,
              cardinality(relay_inbox.endpoints) AS endpoint_total
  LOOP
    node_count := node_count + 1;
    endpoint_count := endpoint_count + v_row.endpoint_total;
    PERFORM pg_notify('bullmq_relay', p_ns || ':' || v_row.node_id);
  END LOOP;

  RETURN NEXT;
END;
$$;


--
-- Name: relay_inbox; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.relay_inbox (
    id bigint NOT NULL,
    ns text NOT NULL,
    node_id text NOT NULL,
    kind text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    endpoints text[] NOT NULL
);


--
-- Name: relay_read_inbox(text, text, bigint[], integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_read_inbox(p_ns text, p_node text, p_ack bigint[], p_limit integer) RETURNS SETOF bullmq.relay_inbox
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_rows relay_inbox[];
BEGIN
  -- Lock the node before its inbox rows, as relay_trim_inbox does.
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;
  SELECT coalesce(array_agg(b ORDER BY b.id), '{}') INTO v_rows
    FROM (
      SELECT i.*
        FROM relay_inbox i
       WHERE i.ns = p_ns AND i.node_id = p_node
         AND EXISTS (
           SELECT 1
             FROM relay_node n
            WHERE n.ns = p_ns AND n.node_id = p_node
              AND n.lease_until > clock_timestamp()
         )
       ORDER BY i.id
       LIMIT p_limit
    ) b;
  UPDATE relay_node
     SET in_flight = ARRAY(SELECT r.id FROM unnest(v_rows) r)
   WHERE ns = p_ns AND node_id = p_node;
  RETURN QUERY SELECT r.* FROM unnest(v_rows) r ORDER BY r.id;
END;
$$;


--
-- Name: relay_register_node(text, text, bigint, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_register_node(p_ns text, p_node text, p_lease_ms bigint, p_info jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF NOT relay_is_valid_id(p_node) THEN
    RAISE EXCEPTION 'bullmq: relay invalid node id %', p_node
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  DELETE FROM relay_node
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until <= clock_timestamp();
  INSERT INTO relay_node (ns, node_id, lease_until, last_heartbeat, info)
  VALUES (
    p_ns, p_node, clock_timestamp() + p_lease_ms * interval '1 millisecond',
    clock_timestamp(), p_info
  )
  ON CONFLICT (ns, node_id)
  DO UPDATE SET lease_until = EXCLUDED.lease_until,
                last_heartbeat = EXCLUDED.last_heartbeat,
                info = EXCLUDED.info;
END;
$$;


--
-- Name: relay_remove_endpoint(text, text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_remove_endpoint(p_ns text, p_node text, p_endpoint text) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_count integer;
BEGIN
  WITH removed AS (
    DELETE FROM relay_subscription
     WHERE ns = p_ns AND node_id = p_node AND endpoint_id = p_endpoint
    RETURNING 1
  )
  SELECT count(*) INTO v_count FROM removed;
  RETURN v_count;
END;
$$;


--
-- Name: relay_subscribe(text, text, text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_subscribe(p_ns text, p_node text, p_endpoint text, p_pattern text) RETURNS TABLE(added boolean, retained_mid bigint, retained_ts bigint, retained_data text)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_has_wildcards boolean;
BEGIN
  IF NOT relay_is_valid_id(p_node) OR NOT relay_is_valid_id(p_endpoint) THEN
    RAISE EXCEPTION 'bullmq: relay invalid id'
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  v_segments := relay_parse_topic(p_pattern, true);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid pattern %', p_pattern
      USING ERRCODE = 'BM001', DETAIL = '-2';
  END IF;
  v_has_wildcards := '*' = ANY (v_segments) OR '>' = ANY (v_segments);
  IF NOT v_has_wildcards THEN
    PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_pattern));
  END IF;

  -- Keep the live node registered until its subscription is stored.
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
      AND lease_until > clock_timestamp()
    FOR KEY SHARE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: relay node % not registered', p_node
      USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;

  INSERT INTO relay_subscription (ns, node_id, endpoint_id, pattern, root)
  VALUES (
    p_ns, p_node, p_endpoint, p_pattern,
    CASE
      WHEN NOT v_has_wildcards THEN NULL
      WHEN v_segments[1] IN ('*', '>') THEN '*'
      ELSE v_segments[1]
    END
  )
  ON CONFLICT DO NOTHING;
  added := FOUND;

  IF NOT v_has_wildcards THEN
    SELECT r.mid, r.ts, r.data
      INTO retained_mid, retained_ts, retained_data
      FROM relay_retained r
     WHERE r.ns = p_ns AND r.topic = p_pattern
       AND r.expires_at >= clock_timestamp();
  END IF;
  RETURN NEXT;
END;
$$;


--
-- Name: relay_sweep(text, integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_sweep(p_ns text, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    AS $$
BEGIN
  WITH expired AS (
    SELECT r.ns, r.topic
      FROM relay_retained r
     WHERE r.expires_at < statement_timestamp()
     ORDER BY r.expires_at
     LIMIT p_limit
       FOR UPDATE SKIP LOCKED
  )
  DELETE FROM relay_retained r
   USING expired e
   WHERE r.ns = e.ns AND r.topic = e.topic;

  RETURN QUERY
    WITH expired AS (
      SELECT n.ns, n.node_id
        FROM relay_node n
       WHERE n.lease_until < clock_timestamp()
       ORDER BY n.lease_until
       LIMIT p_limit
         FOR UPDATE SKIP LOCKED
    ), removed AS (
      DELETE FROM relay_node n
       USING expired e
       WHERE n.ns = e.ns AND n.node_id = e.node_id
      RETURNING n.ns, n.node_id
    )
    SELECT removed.node_id FROM removed WHERE removed.ns = p_ns;
END;
$$;


--
-- Name: relay_trim_inbox(text, text, bigint[], integer); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_trim_inbox(p_ns text, p_node text, p_ack bigint[], p_max_len integer) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_oldest_kept bigint;
  v_dropped integer := 0;
  v_count integer;
  v_in_flight bigint[];
BEGIN
  -- Lock the node before its inbox rows, in the same order as unregistering
  -- and sweeping (which delete the node, then cascade to its inbox).
  SELECT in_flight INTO v_in_flight FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RETURN 0;
  END IF;

  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;

  SELECT id INTO v_oldest_kept
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node
   ORDER BY id DESC
  OFFSET p_max_len - 1
   LIMIT 1;
  IF v_oldest_kept IS NOT NULL THEN
    WITH removed AS (
      DELETE FROM relay_inbox
       WHERE ns = p_ns AND node_id = p_node AND id < v_oldest_kept
      RETURNING id
    )
    SELECT count(*)::integer INTO v_dropped
      FROM removed
     WHERE removed.id <> ALL (v_in_flight);
  END IF;

  SELECT count(*)::integer INTO v_count
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node;
  UPDATE relay_node
     SET backlog = v_count, dropped = dropped + v_dropped
   WHERE ns = p_ns AND node_id = p_node;
  RETURN v_count;
END;
$$;


--
-- Name: relay_unregister_node(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.relay_unregister_node(p_ns text, p_node text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  DELETE FROM relay_node WHERE ns = p_ns AND node_id = p_node;
  RETURN FOUND;
END;
$$;


--
-- Name: remove(text, text, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.remove(p_queue text, p_id text, p_remove_children boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_found     boolean := false;
  v_scheduler text;
  v_pq        text;
  v_pid       text;
  v_locked    boolean;
  v_remaining integer;
  v_deleted   integer := 0;
  v_now       bigint := (extract(epoch from clock_timestamp()) * 1000)::bigint;
  r           RECORD;
BEGIN
  SELECT true, scheduler_id, parent_queue, parent_id
    INTO v_found, v_scheduler, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;

  IF NOT COALESCE(v_found, false) THEN
    RETURN 0;
  END IF;

  IF v_scheduler IS NOT NULL THEN
    RAISE EXCEPTION 'job belongs to a scheduler'
      USING ERRCODE = 'BM001', DETAIL = '-8';
  END IF;

  -- Lock check. A job cannot be removed while it is locked; with removeChildren
  -- the check recurses through still-pending descendants (mirrors isLocked()).
  IF p_remove_children THEN
    WITH RECURSIVE subtree AS (
      SELECT p_queue AS q, p_id AS id
      UNION
      SELECT d.child_queue, d.child_id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id
         AND d.status = 'pending'
    )
    SELECT EXISTS (
      SELECT 1 FROM subtree s
       JOIN job j ON j.queue = s.q AND j.id = s.id
      WHERE j.lock_token IS NOT NULL AND j.locked_until_ms > v_now
    ) INTO v_locked;
  ELSE
    SELECT lock_token IS NOT NULL AND locked_until_ms > v_now INTO v_locked
      FROM job WHERE queue = p_queue AND id = p_id;
  END IF;

  IF v_locked THEN
    RETURN 0;
  END IF;

  -- Detach the removed root from its parent's pending dependency set; if that
  -- clears the parent's last pending dependency, promote it to wait. Only
  -- pending links matter (a processed/failed child was already accounted for).
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END IF;
  END IF;

  IF p_remove_children THEN
    -- Delete the whole subtree (root + descendants via parent_queue/parent_id).
    FOR r IN
      WITH RECURSIVE subtree AS (
        SELECT p_queue AS q, p_id AS id, dedup_id AS dd
          FROM job WHERE queue = p_queue AND id = p_id
        UNION
        SELECT j.queue, j.id, j.dedup_id
          FROM subtree s
          JOIN job j ON j.parent_queue = s.q AND j.parent_id = s.id
      )
      SELECT q, id, dd FROM subtree
    LOOP
      PERFORM dedup_on_removal(r.q, r.id, r.dd);
      DELETE FROM job WHERE queue = r.q AND id = r.id;
      v_deleted := v_deleted + 1;
    END LOOP;
  ELSE
    PERFORM dedup_on_removal(
      p_queue, p_id,
      (SELECT dedup_id FROM job WHERE queue = p_queue AND id = p_id));
    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    GET DIAGNOSTICS v_deleted = ROW_COUNT;
  END IF;

  RETURN v_deleted;
END;
$$;


--
-- Name: remove_child_dependency(text, text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.remove_child_dependency(p_queue text, p_id text, p_parent_key text, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_deleted   integer;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_pq IS NULL OR v_pid IS NULL THEN
    RETURN 1; -- no relationship
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid
  ) THEN
    RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;

  DELETE FROM job_dependency
   WHERE parent_queue = v_pq AND parent_id = v_pid
     AND child_key = p_queue || ':' || p_id;
  GET DIAGNOSTICS v_deleted = ROW_COUNT;
  IF v_deleted = 0 THEN
    RETURN 1;
  END IF;

  -- Detach the child and release the parent if it has no more pending deps.
  UPDATE job
     SET parent_queue = NULL, parent_id = NULL, parent_key = NULL
   WHERE queue = p_queue AND id = p_id;
  -- Serialize with concurrent child resolutions of the same parent (see
  -- move_to_completed) to avoid a pending_deps deadlock.
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
   WHERE queue = v_pq AND id = v_pid
  RETURNING pending_deps INTO v_remaining;
  IF v_remaining = 0 THEN
    PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
  END IF;
  RETURN 0;
END;
$$;


--
-- Name: remove_job_scheduler(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.remove_job_scheduler(p_queue text, p_scheduler_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_next    bigint;
  v_jobid   text;
  v_removed integer;
BEGIN
  -- Remove only the scheduler's *next* programmed job, and only while it is
  -- still delayed (mirrors removeJobScheduler-3.lua, which ZREMs the id
  -- `repeat:<id>:<next_run_ms>` from the delayed set). A job that has already
  -- been promoted (waiting/active/…) or processed survives — that surviving
  -- job is what later collides with a re-created scheduler to emit
  -- 'duplicated'. Deleting every delayed/waiting job of the scheduler would
  -- wrongly reap the promoted job.
  SELECT next_run_ms INTO v_next
    FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;

  IF v_next IS NOT NULL THEN
    v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
    DELETE FROM job
     WHERE queue = p_queue AND id = v_jobid AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'removed',
        jsonb_build_object('jobId', v_jobid, 'prev', 'delayed'));
    END IF;
  END IF;

  DELETE FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  GET DIAGNOSTICS v_removed = ROW_COUNT;
  RETURN CASE WHEN v_removed > 0 THEN 0 ELSE 1 END;
END;
$$;


--
-- Name: remove_unprocessed_children(text, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.remove_unprocessed_children(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  r RECORD;
BEGIN
  FOR r IN
    WITH RECURSIVE subtree AS (
      SELECT j.queue AS q, j.id AS id
        FROM job_dependency d
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE d.parent_queue = p_queue AND d.parent_id = p_id
         AND d.status = 'pending'
         AND j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
      UNION
      SELECT j.queue, j.id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id AND d.status = 'pending'
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
    )
    SELECT q, id FROM subtree
  LOOP
    -- Decrement the (live) parent's pending counter for direct children.
    UPDATE job p SET pending_deps = GREATEST(pending_deps - 1, 0)
      FROM job_dependency d
     WHERE d.child_queue = r.q AND d.child_id = r.id AND d.status = 'pending'
       AND p.queue = d.parent_queue AND p.id = d.parent_id;
    DELETE FROM job WHERE queue = r.q AND id = r.id;
    PERFORM publish_event(r.q, 'removed',
      jsonb_build_object('jobId', r.id, 'prev', 'waiting'));
  END LOOP;
END;
$$;


--
-- Name: reprocess_job(text, text, text, boolean, boolean, boolean); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.reprocess_job(p_queue text, p_id text, p_state text, p_lifo boolean, p_reset_made boolean, p_reset_started boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_seq   bigint;
  v_pq    text;
  v_pid   text;
BEGIN
  SELECT state, parent_queue, parent_id INTO v_state, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> p_state::job_state THEN
    RETURN -3;
  END IF;

  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;

  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         processed_at_ms = NULL,
         finished_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = CASE WHEN p_reset_made THEN 0 ELSE attempts_made END,
         attempts_started =
           CASE WHEN p_reset_started THEN 0 ELSE attempts_started END
   WHERE queue = p_queue AND id = p_id;

  -- A retried child must be awaited again by its parent: move its dependency
  -- back to pending and re-count it (mirrors reprocessJob-8.lua re-adding the
  -- job to the parent's :dependencies set).
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL
     AND EXISTS (SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid) THEN
    UPDATE job_dependency
       SET status = 'pending', value = NULL
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = (CASE WHEN p_state = 'failed' THEN 'failed'
                          ELSE 'processed' END)::dep_status;
    IF FOUND THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = v_pq AND id = v_pid;
    END IF;
  END IF;

  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', p_state));
  RETURN 1;
END;
$$;


--
-- Name: requeue_dedup_next(text, text, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.requeue_dedup_next(p_queue text, p_dedup_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_payload  jsonb;
  v_name     text;
  v_data     jsonb;
  v_opts     jsonb;
  v_job_id   text;
  v_de       jsonb;
  v_delay    bigint;
  v_priority integer;
  v_lifo     boolean;
  v_keeplast boolean;
  v_ttl      bigint;
  v_seq      bigint;
  v_state    job_state;
  v_process_at bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT payload INTO v_payload
    FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;

  v_name   := v_payload->>'name';
  v_data   := COALESCE(v_payload->'data', '{}'::jsonb);
  v_opts   := COALESCE(v_payload->'opts', '{}'::jsonb);
  v_job_id := v_payload->>'jobId';
  IF v_job_id IS NULL OR v_job_id = '' THEN
    v_job_id := next_job_id(p_queue);
  END IF;

  v_de       := COALESCE(v_opts->'deduplication', v_opts->'debounce');
  v_delay    := COALESCE((v_opts->>'delay')::bigint, 0);
  v_priority := COALESCE((v_opts->>'priority')::integer, 0);
  v_lifo     := COALESCE((v_opts->>'lifo')::boolean, false);
  v_keeplast := COALESCE((v_de->>'keepLastIfActive')::boolean, false);
  v_ttl      := NULLIF(v_de->>'ttl', '')::bigint;

  v_seq := nextval('job_seq');
  IF v_lifo THEN
    v_seq := -v_seq;
  END IF;
  IF v_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_now + v_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;

  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms,
    max_attempts, added_at_ms, process_at_ms, dedup_id
  ) VALUES (
    p_queue, v_job_id, v_seq, v_name, v_state, v_data, v_opts, v_priority,
    v_delay, COALESCE((v_opts->>'attempts')::integer, 1), p_now, v_process_at,
    p_dedup_id
  )
  ON CONFLICT (queue, id) DO NOTHING;

  -- New winner key (no expiry while keepLastIfActive, else honour ttl).
  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, p_dedup_id, v_job_id,
      CASE WHEN v_keeplast OR COALESCE(v_ttl, 0) <= 0
           THEN NULL ELSE p_now + v_ttl END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;

  DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;

  PERFORM pg_notify('bullmq_jobs', p_queue);
  IF v_state = 'delayed' THEN
    PERFORM publish_event(p_queue, 'delayed',
      jsonb_build_object('jobId', v_job_id, 'delay', v_process_at));
  ELSE
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_job_id));
  END IF;
END;
$$;


--
-- Name: retry_job(text, text, text, boolean, text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.retry_job(p_queue text, p_id text, p_token text, p_lifo boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
  v_seq   bigint;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;

  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;

  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;

  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'active'));
  RETURN 1;
END;
$$;


--
-- Name: retry_jobs(text, text, integer, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.retry_jobs(p_queue text, p_state text, p_count integer, p_timestamp bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue
       AND state = p_state::job_state
       AND (p_timestamp IS NULL OR finished_at_ms <= p_timestamp)
     ORDER BY finished_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting',
         seq = nextval('job_seq'),
         finished_at_ms = NULL,
         processed_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = 0,
         attempts_started = 0,
         lock_token = NULL,
         locked_until_ms = NULL
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;

  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;


--
-- Name: scheduler_every_next_millis(bigint, bigint, bigint, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.scheduler_every_next_millis(p_prev bigint, p_every bigint, p_now bigint, p_offset bigint, p_start bigint) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_next   bigint;
  v_offset bigint := p_offset;
BEGIN
  IF p_prev IS NULL THEN
    IF p_start IS NOT NULL THEN
      v_next := GREATEST(p_start, p_now);
    ELSE
      v_next := p_now;
      IF p_offset IS NOT NULL AND p_offset > 0 THEN
        v_next := (p_now / p_every) * p_every + p_offset;
        IF v_next <= p_now THEN
          v_next := v_next + p_every;
        END IF;
      END IF;
    END IF;
  ELSE
    v_next := p_prev + p_every;
    IF v_next < p_now THEN
      v_next := (p_now / p_every) * p_every + p_every + COALESCE(p_offset, 0);
    END IF;
  END IF;

  IF v_offset IS NULL OR v_offset = 0 THEN
    v_offset := v_next - (v_next / p_every) * p_every;
  END IF;

  RETURN ARRAY[v_next, v_offset];
END;
$$;


--
-- Name: set_rate_limit(text, bigint, bigint); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.set_rate_limit(p_queue text, p_expire_ms bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 9007199254740991, p_now + p_expire_ms)
  ON CONFLICT (queue) DO UPDATE SET
    points = 9007199254740991,
    expire_at_ms = p_now + p_expire_ms;
$$;


--
-- Name: update_job_scheduler_next_millis(text, text, bigint, jsonb, jsonb, bigint, text); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.update_job_scheduler_next_millis(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name   text;
  v_prev   bigint;
  v_every  bigint;
  v_start  bigint;
  v_offset bigint;
  v_data   jsonb;
  v_next   bigint := p_next_millis;
  v_new_offset bigint;
  v_em     bigint[];
  v_jobid  text;
  v_current text;
  v_delay  bigint;
  v_state  job_state;
  v_seq    bigint;
BEGIN
  SELECT name, next_run_ms, every_ms, start_date_ms, offset_ms, template_data
    INTO v_name, v_prev, v_every, v_start, v_offset, v_data
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;

  IF v_every IS NULL THEN
    v_every := (p_delayed_opts #>> '{repeat,every}')::bigint;
  END IF;

  IF v_every IS NOT NULL THEN
    v_offset := COALESCE(v_offset, (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
    v_em := scheduler_every_next_millis(v_prev, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
  END IF;

  -- Only the producer of the current iteration may advance the scheduler;
  -- this guards against duplicate iterations from stale/concurrent finishes.
  v_current := 'repeat:' || p_scheduler_id || ':' || v_prev;
  IF p_producer_id IS DISTINCT FROM v_current THEN
    RETURN NULL;
  END IF;

  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;

  -- If the next iteration's job already exists, this is a duplicate.
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', v_jobid));
    RETURN NULL;
  END IF;

  v_delay := GREATEST(v_next - p_now, 0);

  UPDATE scheduler
     SET next_run_ms = v_next,
         iteration_count = iteration_count + 1,
         offset_ms = COALESCE(offset_ms, v_new_offset),
         template_data = CASE
           WHEN p_template_data IS NOT NULL AND p_template_data <> '{}'::jsonb
             THEN p_template_data
           ELSE template_data
         END
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;

  v_seq := nextval('job_seq');
  v_state := CASE WHEN v_delay > 0 THEN 'delayed' ELSE 'waiting' END;

  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(NULLIF(v_data, '{}'::jsonb), p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO NOTHING;

  PERFORM pg_notify('bullmq_jobs', p_queue);

  RETURN v_jobid;
END;
$$;


--
-- Name: update_progress(text, text, jsonb); Type: FUNCTION; Schema: bullmq; Owner: -
--

CREATE FUNCTION bullmq.update_progress(p_queue text, p_id text, p_progress jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job SET progress = p_progress
   WHERE queue = p_queue AND id = p_id;
  GET DIAGNOSTICS v_updated = ROW_COUNT;

  IF v_updated > 0 THEN
    PERFORM publish_event(p_queue, 'progress',
      jsonb_build_object('jobId', p_id, 'data', p_progress::text));
  END IF;

  RETURN v_updated;
END;
$$;


--
-- Name: bullmq_jid_3a32aaf26709adea17e488d6437ce7eb; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.bullmq_jid_3a32aaf26709adea17e488d6437ce7eb
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: bullmq_jid_4abb37a631794d12413738ffac7d6b69; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.bullmq_jid_4abb37a631794d12413738ffac7d6b69
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: bullmq_jid_c094174a5eb3fc56c7f26d7092ea1d95; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.bullmq_jid_c094174a5eb3fc56c7f26d7092ea1d95
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: bullmq_jid_d33f64638c54fa7b058d1c7bbe33f159; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.bullmq_jid_d33f64638c54fa7b058d1c7bbe33f159
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: dedup; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.dedup (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    job_id text NOT NULL,
    expire_at_ms bigint
);


--
-- Name: dedup_next; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.dedup_next (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    payload jsonb NOT NULL
);


--
-- Name: event_seq; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.event_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: event; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.event (
    queue text NOT NULL,
    id bigint DEFAULT nextval('bullmq.event_seq'::regclass) NOT NULL,
    event text NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at_ms bigint NOT NULL
);


--
-- Name: job_dependency; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.job_dependency (
    parent_queue text NOT NULL,
    parent_id text NOT NULL,
    child_queue text NOT NULL,
    child_id text NOT NULL,
    child_key text NOT NULL,
    status bullmq.dep_status DEFAULT 'pending'::bullmq.dep_status NOT NULL,
    value jsonb
);


--
-- Name: job_log; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.job_log (
    queue text NOT NULL,
    job_id text NOT NULL,
    idx bigint NOT NULL,
    "row" text NOT NULL
);


--
-- Name: job_seq; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.job_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: meta; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.meta (
    queue text NOT NULL,
    field text NOT NULL,
    value text
);


--
-- Name: metrics; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.metrics (
    queue text NOT NULL,
    kind text NOT NULL,
    count bigint DEFAULT 0 NOT NULL,
    prev_ts bigint,
    prev_count bigint DEFAULT 0 NOT NULL,
    data bigint[] DEFAULT '{}'::bigint[] NOT NULL
);


--
-- Name: migration; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.migration (
    version integer NOT NULL,
    name text NOT NULL,
    min_client_version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: rate_limit; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.rate_limit (
    queue text NOT NULL,
    points bigint DEFAULT 0 NOT NULL,
    expire_at_ms bigint NOT NULL
);


--
-- Name: relay_inbox_id_seq; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.relay_inbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: relay_inbox_id_seq; Type: SEQUENCE OWNED BY; Schema: bullmq; Owner: -
--

ALTER SEQUENCE bullmq.relay_inbox_id_seq OWNED BY bullmq.relay_inbox.id;


--
-- Name: relay_mid_seq; Type: SEQUENCE; Schema: bullmq; Owner: -
--

CREATE SEQUENCE bullmq.relay_mid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: relay_node; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.relay_node (
    ns text NOT NULL,
    node_id text NOT NULL,
    lease_until timestamp with time zone NOT NULL,
    registered_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    last_heartbeat timestamp with time zone,
    info jsonb DEFAULT '{}'::jsonb NOT NULL,
    backlog integer DEFAULT 0 NOT NULL,
    dropped bigint DEFAULT 0 NOT NULL,
    in_flight bigint[] DEFAULT '{}'::bigint[] NOT NULL
);


--
-- Name: relay_retained; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.relay_retained (
    ns text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: relay_subscription; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.relay_subscription (
    ns text NOT NULL,
    node_id text NOT NULL,
    endpoint_id text NOT NULL,
    pattern text NOT NULL,
    root text
);


--
-- Name: scheduler; Type: TABLE; Schema: bullmq; Owner: -
--

CREATE TABLE bullmq.scheduler (
    queue text NOT NULL,
    scheduler_id text NOT NULL,
    name text,
    next_run_ms bigint,
    pattern text,
    every_ms bigint,
    tz text,
    start_date_ms bigint,
    end_date_ms bigint,
    limit_count integer,
    iteration_count integer DEFAULT 0 NOT NULL,
    template_data jsonb,
    template_opts jsonb,
    producer_id text,
    offset_ms bigint
);


--
-- Name: alerts; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.alerts (
    seq bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    level bigint,
    peak bigint,
    episode text COLLATE pg_catalog."C",
    opened_at bigint,
    updated_at bigint,
    notification_id text COLLATE pg_catalog."C",
    escalating_id text COLLATE pg_catalog."C",
    acked_at bigint,
    acked_by text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: alerts_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.alerts ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.alerts_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: attempts; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.attempts (
    delivery_seq bigint NOT NULL,
    number bigint NOT NULL,
    at bigint NOT NULL,
    provider text NOT NULL COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    provider_id text COLLATE pg_catalog."C",
    message text COLLATE pg_catalog."C",
    truncated bigint NOT NULL
);


--
-- Name: deliveries; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.deliveries (
    seq bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    notification_id text NOT NULL COLLATE pg_catalog."C",
    sender text NOT NULL COLLATE pg_catalog."C",
    channel text COLLATE pg_catalog."C",
    address_kind text COLLATE pg_catalog."C",
    address text COLLATE pg_catalog."C",
    address_name text COLLATE pg_catalog."C",
    priority bigint NOT NULL,
    give_up_at bigint NOT NULL,
    expires_at bigint,
    status text NOT NULL COLLATE pg_catalog."C",
    due_at bigint,
    ended_at bigint,
    reason_code text COLLATE pg_catalog."C",
    reason_message text COLLATE pg_catalog."C",
    attempt bigint DEFAULT 0 NOT NULL,
    claimed_at bigint,
    provider text COLLATE pg_catalog."C",
    tries text COLLATE pg_catalog."C",
    subscriber_id text COLLATE pg_catalog."C",
    category text COLLATE pg_catalog."C",
    not_before bigint,
    step bigint,
    line text COLLATE pg_catalog."C",
    level bigint,
    digest text COLLATE pg_catalog."C",
    ready_at bigint,
    in_reply_to text COLLATE pg_catalog."C",
    merged_into text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: deliveries_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.deliveries ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.deliveries_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: expansions; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.expansions (
    seq bigint NOT NULL,
    notification_id text NOT NULL COLLATE pg_catalog."C",
    alert_id text COLLATE pg_catalog."C",
    level bigint,
    reason_code text COLLATE pg_catalog."C",
    due_at bigint NOT NULL,
    after text NOT NULL COLLATE pg_catalog."C",
    plan text NOT NULL COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: expansions_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.expansions ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.expansions_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: flows; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.flows (
    channel text NOT NULL COLLATE pg_catalog."C",
    flow text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: heartbeats; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.heartbeats (
    name text NOT NULL COLLATE pg_catalog."C",
    last_at bigint NOT NULL,
    missed_after bigint
);


--
-- Name: idempotency_keys; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.idempotency_keys (
    seq bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    notification_ids text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: idempotency_keys_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.idempotency_keys ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.idempotency_keys_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: installation; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.installation (
    name text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: memberships; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.memberships (
    topic text NOT NULL COLLATE pg_catalog."C",
    subscriber_id text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: migrations; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.migrations (
    version integer NOT NULL
);


--
-- Name: notifications; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.notifications (
    seq bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    sender text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    search_text text NOT NULL COLLATE pg_catalog."C",
    key text COLLATE pg_catalog."C",
    episode text COLLATE pg_catalog."C",
    acked_at bigint,
    acked_by text COLLATE pg_catalog."C",
    content text NOT NULL COLLATE pg_catalog."C",
    envelope text NOT NULL COLLATE pg_catalog."C",
    files text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: notifications_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.notifications ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.notifications_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: receipts; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.receipts (
    seq bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    channel text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    due_at bigint,
    receipt text COLLATE pg_catalog."C"
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: receipts_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.receipts ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.receipts_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: subscribers; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.subscribers (
    id text NOT NULL COLLATE pg_catalog."C",
    search_text text NOT NULL COLLATE pg_catalog."C",
    opt_out text COLLATE pg_catalog."C",
    profile text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: suppressions; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.suppressions (
    seq bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    address text NOT NULL COLLATE pg_catalog."C",
    channel text NOT NULL COLLATE pg_catalog."C",
    cause text NOT NULL COLLATE pg_catalog."C",
    message text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: suppressions_seq_seq; Type: SEQUENCE; Schema: tocsin; Owner: -
--

ALTER TABLE tocsin.suppressions ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME tocsin.suppressions_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: tallies; Type: TABLE; Schema: tocsin; Owner: -
--

CREATE TABLE tocsin.tallies (
    minute bigint NOT NULL,
    channel text NOT NULL COLLATE pg_catalog."C",
    sent bigint NOT NULL,
    failed bigint NOT NULL
);


--
-- Name: relay_inbox id; Type: DEFAULT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_inbox ALTER COLUMN id SET DEFAULT nextval('bullmq.relay_inbox_id_seq'::regclass);


--
-- Data for Name: dedup; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.dedup (queue, dedup_id, job_id, expire_at_ms) FROM stdin;
\.


--
-- Data for Name: dedup_next; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.dedup_next (queue, dedup_id, payload) FROM stdin;
\.


--
-- Data for Name: event; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.event (queue, id, event, data, created_at_ms) FROM stdin;
tocsin.chat	1	added	{"name": "parcel", "jobId": "1"}	1797738196119
tocsin.chat	2	waiting	{"jobId": "1"}	1797738196124
tocsin.chat	3	active	{"prev": "waiting", "jobId": "1"}	1797738196152
tocsin.chat	4	completed	{"prev": "active", "jobId": "1", "returnvalue": "null"}	1797738196248
tocsin.chat	5	drained	{}	1797738196251
tocsin.pager	6	added	{"name": "parcel", "jobId": "1"}	1797738199515
tocsin.pager	7	waiting	{"jobId": "1"}	1797738199517
tocsin.email	8	added	{"name": "parcel", "jobId": "1"}	1797738199519
tocsin.email	9	waiting	{"jobId": "1"}	1797738199520
tocsin.sms	10	added	{"name": "parcel", "jobId": "1"}	1797738199525
tocsin.sms	11	waiting	{"jobId": "1"}	1797738199526
tocsin.pager	12	active	{"prev": "waiting", "jobId": "1"}	1797738199531
tocsin.email	13	active	{"prev": "waiting", "jobId": "1"}	1797738199535
tocsin.sms	14	active	{"prev": "waiting", "jobId": "1"}	1797738199537
tocsin.pager	15	completed	{"prev": "active", "jobId": "1", "returnvalue": "null"}	1797738199588
tocsin.pager	16	drained	{}	1797738199596
tocsin.sms	17	completed	{"prev": "active", "jobId": "1", "returnvalue": "null"}	1797738199616
tocsin.email	18	completed	{"prev": "active", "jobId": "1", "returnvalue": "null"}	1797738199625
tocsin.sms	19	drained	{}	1797738199628
tocsin.email	20	drained	{}	1797738199630
tocsin.email	21	added	{"name": "parcel", "jobId": "2"}	1797738199965
tocsin.email	22	waiting	{"jobId": "2"}	1797738199965
tocsin.email	23	active	{"prev": "waiting", "jobId": "2"}	1797738199969
tocsin.email	24	completed	{"prev": "active", "jobId": "2", "returnvalue": "null"}	1797738199993
tocsin.email	25	drained	{}	1797738199996
tocsin.email	26	added	{"name": "parcel", "jobId": "3"}	1797738200084
tocsin.email	27	waiting	{"jobId": "3"}	1797738200084
tocsin.email	28	active	{"prev": "waiting", "jobId": "3"}	1797738200087
tocsin.email	29	completed	{"prev": "active", "jobId": "3", "returnvalue": "null"}	1797738200106
tocsin.email	30	drained	{}	1797738200107
tocsin.pager	31	added	{"name": "parcel", "jobId": "2"}	1797738200226
tocsin.pager	32	delayed	{"delay": 1797738201250, "jobId": "2"}	1797738200228
tocsin.pager	33	waiting	{"prev": "delayed", "jobId": "2"}	1797738201254
tocsin.pager	34	active	{"prev": "waiting", "jobId": "2"}	1797738201255
tocsin.pager	35	completed	{"prev": "active", "jobId": "2", "returnvalue": "null"}	1797738201320
tocsin.pager	36	drained	{}	1797738201327
tocsin.pager	37	added	{"name": "parcel", "jobId": "3"}	1797738201329
tocsin.pager	38	delayed	{"delay": 1797738202300, "jobId": "3"}	1797738201329
tocsin.chat	39	added	{"name": "parcel", "jobId": "2"}	1797738201406
tocsin.chat	40	waiting	{"jobId": "2"}	1797738201408
tocsin.chat	41	active	{"prev": "waiting", "jobId": "2"}	1797738201415
tocsin.chat	42	completed	{"prev": "active", "jobId": "2", "returnvalue": "null"}	1797738201447
tocsin.chat	43	drained	{}	1797738201449
tocsin.chat	44	added	{"name": "parcel", "jobId": "3"}	1797738201522
tocsin.chat	45	waiting	{"jobId": "3"}	1797738201522
tocsin.chat	46	active	{"prev": "waiting", "jobId": "3"}	1797738201526
tocsin.chat	47	completed	{"prev": "active", "jobId": "3", "returnvalue": "null"}	1797738201557
tocsin.chat	48	drained	{}	1797738201560
tocsin.chat	49	added	{"name": "parcel", "jobId": "4"}	1797738201681
tocsin.chat	50	waiting	{"jobId": "4"}	1797738201681
tocsin.chat	51	active	{"prev": "waiting", "jobId": "4"}	1797738201688
tocsin.chat	52	added	{"name": "parcel", "jobId": "5"}	1797738201706
tocsin.chat	53	waiting	{"jobId": "5"}	1797738201707
tocsin.chat	54	active	{"prev": "waiting", "jobId": "5"}	1797738201716
tocsin.chat	55	completed	{"prev": "active", "jobId": "4", "returnvalue": "null"}	1797738201730
tocsin.chat	56	completed	{"prev": "active", "jobId": "5", "returnvalue": "null"}	1797738201789
tocsin.chat	57	drained	{}	1797738201792
tocsin.chat	58	added	{"name": "parcel", "jobId": "6"}	1797738201846
tocsin.chat	59	delayed	{"delay": 1797738219250, "jobId": "6"}	1797738201846
tocsin.chat	60	added	{"name": "parcel", "jobId": "7"}	1797738201890
tocsin.chat	61	waiting	{"jobId": "7"}	1797738201891
tocsin.chat	62	active	{"prev": "waiting", "jobId": "7"}	1797738201895
tocsin.chat	63	completed	{"prev": "active", "jobId": "7", "returnvalue": "null"}	1797738201912
tocsin.chat	64	drained	{}	1797738201913
tocsin.pager	65	added	{"name": "parcel", "jobId": "4"}	1797738205788
tocsin.pager	66	waiting	{"jobId": "4"}	1797738205788
tocsin.pager	67	added	{"name": "parcel", "jobId": "5"}	1797738205788
tocsin.pager	68	waiting	{"jobId": "5"}	1797738205788
tocsin.pager	69	added	{"name": "parcel", "jobId": "6"}	1797738205788
tocsin.pager	70	waiting	{"jobId": "6"}	1797738205788
tocsin.pager	71	added	{"name": "parcel", "jobId": "7"}	1797738205788
tocsin.pager	72	waiting	{"jobId": "7"}	1797738205788
tocsin.pager	73	added	{"name": "parcel", "jobId": "8"}	1797738205788
tocsin.pager	74	waiting	{"jobId": "8"}	1797738205788
tocsin.pager	75	added	{"name": "parcel", "jobId": "9"}	1797738205788
tocsin.pager	76	waiting	{"jobId": "9"}	1797738205788
tocsin.pager	77	added	{"name": "parcel", "jobId": "10"}	1797738205788
tocsin.pager	78	waiting	{"jobId": "10"}	1797738205788
tocsin.pager	79	added	{"name": "parcel", "jobId": "11"}	1797738205798
tocsin.pager	80	delayed	{"delay": 1797738207751, "jobId": "11"}	1797738205799
tocsin.email	81	added	{"name": "parcel", "jobId": "4"}	1797738205893
tocsin.email	82	waiting	{"jobId": "4"}	1797738205898
\.


--
-- Data for Name: job; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.job (queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts, attempts_made, attempts_started, progress, return_value, failed_reason, stacktrace, deferred_failure, processed_by, added_at_ms, process_at_ms, processed_at_ms, finished_at_ms, lock_token, locked_until_ms, stalled_count, dedup_id, scheduler_id, parent_queue, parent_id, parent_key, pending_deps, stalled_marked) FROM stdin;
tocsin.pager	3	8	parcel	delayed	{"ids": ["01a2918b-fc90-7b5c-b9ed-1e266f0d964f"], "dueAt": 1797738202300, "priority": 2}	{"delay": 988, "attempts": 0, "priority": 3, "removeOnFail": true, "removeOnComplete": true}	3	988	0	0	0	\N	\N	\N	\N	\N	\N	1797738201312	1797738202300	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.chat	6	13	parcel	delayed	{"ids": ["01a2918c-0258-7979-9ce2-e81e75493043"], "dueAt": 1797738219250, "priority": 2}	{"delay": 17409, "attempts": 0, "priority": 3, "removeOnFail": true, "removeOnComplete": true}	3	17409	0	0	0	\N	\N	\N	\N	\N	\N	1797738201841	1797738219250	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	4	15	parcel	waiting	{"ids": ["01a2918c-11ce-77cf-8a41-caff1805e72c", "01a2918c-11ce-7a05-a825-edca09acdbcd", "01a2918c-11ce-77b5-b501-d12c1c995a25", "01a2918c-11ce-7f4e-9d30-10e418292d1e", "01a2918c-11ce-7513-909a-ed0f12a1c35b", "01a2918c-11ce-7f0e-aa1a-4be4d666392b", "01a2918c-11ce-79b8-a535-98f763d6e505", "01a2918c-11ce-767b-bba0-d15ba2deba75", "01a2918c-11ce-71b0-9a47-0b909d06cff2", "01a2918c-11ce-755a-96ce-dec60d12345f", "01a2918c-11cf-773f-8c74-46c6e82910e8", "01a2918c-11cf-799c-afdc-cc05aa19cde3", "01a2918c-11cf-772c-a8b5-0bdea92b9dd9", "01a2918c-11cf-70d4-854e-cfcfae5e29b6", "01a2918c-11cf-78ba-b1e7-75d3161ce0d2", "01a2918c-11cf-75f7-92b4-9c7997f1f8ea"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	5	16	parcel	waiting	{"ids": ["01a2918c-11cf-7e53-9f3e-b0c1d0a03139", "01a2918c-11cf-7fb2-8249-addd0a4a5f8d", "01a2918c-11cf-710c-bdce-cd006552c183", "01a2918c-11cf-7fcc-bb4a-c96ee0f52be9", "01a2918c-11cf-7f80-a613-0c4f1f3c9704", "01a2918c-11cf-7d49-87ec-97f3bfaad71a", "01a2918c-11cf-70e2-9651-830ab3f3c925", "01a2918c-11cf-7d4c-851c-47d6f207084c", "01a2918c-11cf-746b-bc7d-b2f393e6308f", "01a2918c-11cf-72cf-8104-dd3777fcda22", "01a2918c-11cf-7b34-b6ae-ddc51dd54f22", "01a2918c-11cf-718a-a806-658bc7a4a17b", "01a2918c-11cf-74f5-a1f0-36b5daaf5348", "01a2918c-11cf-75dd-a940-28bfd5289f29", "01a2918c-11cf-75b0-8b55-af258304738f", "01a2918c-11cf-77b3-a5f8-2e263289bbb7"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	6	17	parcel	waiting	{"ids": ["01a2918c-11cf-77e7-adf5-4ae68eb14cec", "01a2918c-11cf-7cbc-8c24-88c5145066ff", "01a2918c-11cf-7a44-bcbb-fc85059d87ed", "01a2918c-11cf-79b1-834b-2b379c06811f", "01a2918c-11cf-71b6-974c-04dc87a6ca32", "01a2918c-11cf-7da7-b7c9-c787f3ba3abd", "01a2918c-11cf-74ac-94a7-1def00713166", "01a2918c-11cf-7c08-9caf-2e5c67d573d7", "01a2918c-11cf-7353-8eee-bb915824e56c", "01a2918c-11cf-76c0-8145-c21902fcad00", "01a2918c-11cf-7e22-a0d9-808eb58366b7", "01a2918c-11cf-733d-b0c5-6c503a88082f", "01a2918c-11cf-798d-b630-4b32b60af066", "01a2918c-11cf-7752-a85c-daf310b9dd9f", "01a2918c-11cf-7f9e-ad79-2c13ead9ae7f", "01a2918c-11cf-78ae-8eef-d06417363c63"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	7	18	parcel	waiting	{"ids": ["01a2918c-11cf-72bf-adc5-54d9970cc07b", "01a2918c-11cf-71c4-a782-95f5f25102f9", "01a2918c-11cf-71b9-9dcf-10a5a698d600", "01a2918c-11cf-7d33-89b8-041d2aadab42", "01a2918c-11cf-7bf5-a588-ab48e2ae7d36", "01a2918c-11cf-7f90-a308-36cb57269602", "01a2918c-11cf-7348-af58-f7aa1e6772cd", "01a2918c-11cf-7910-afe3-e828d9ce286a", "01a2918c-11cf-743f-b0c8-405e87e8cf33", "01a2918c-11cf-7ba4-a538-21ab0a62c7a2", "01a2918c-11cf-76e0-9461-dcf8f6cf5fbd", "01a2918c-11cf-7198-8fc9-2228a5602235", "01a2918c-11cf-773a-bc54-de48223ed4ac", "01a2918c-11cf-77bd-b94c-6cefbd5c7bd8", "01a2918c-11cf-7073-a43f-65edcb396def", "01a2918c-11cf-7ece-af51-4aeb64830b21"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	8	19	parcel	waiting	{"ids": ["01a2918c-11cf-772f-b819-a5ba7a350353", "01a2918c-11cf-7889-a86b-c34d7fcb93ce", "01a2918c-11cf-7abe-99ec-b01b5b08f525", "01a2918c-11cf-7051-84e9-64d87be6d452", "01a2918c-11cf-7ea4-b901-d8cf91552720", "01a2918c-11cf-76c8-886b-dce673706305", "01a2918c-11cf-7b0a-b094-287f8245c8b6", "01a2918c-11cf-7e76-8e82-9a3c856cbce1", "01a2918c-11cf-7869-bd37-e701f3e3abca", "01a2918c-11cf-7997-88a8-f75fc9ec509a", "01a2918c-11cf-71c4-ae2a-faf4cd93890a", "01a2918c-11cf-7288-b59e-202523f3673c", "01a2918c-11cf-7b1f-a349-ffac980c4429", "01a2918c-11cf-70d3-b057-f0016abe4a5e", "01a2918c-11cf-73e9-bb71-deb52e04fe97", "01a2918c-11cf-78c1-ab81-b40025141489"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	9	20	parcel	waiting	{"ids": ["01a2918c-11cf-74a3-b7af-4b0f217bf7a2", "01a2918c-11cf-718a-963f-a6178c1b3632", "01a2918c-11cf-7eff-b8c6-b9e333c0fa51", "01a2918c-11cf-7413-b828-3a79c6ff7e6d", "01a2918c-11cf-73fc-ad79-5a6575daa20e", "01a2918c-11cf-7c24-80b1-3ebb4fc9a8a7", "01a2918c-11cf-763c-9602-c912ffcf2fdc", "01a2918c-11cf-7243-b8e4-94340162c049", "01a2918c-11cf-7dc4-975e-c2fdb4ee0bbb", "01a2918c-11cf-7374-b055-302a2cab0e8a", "01a2918c-11cf-7d51-aa9b-4f51966f82f9", "01a2918c-11cf-70c8-af86-b3f2f9e89122", "01a2918c-11cf-77a1-9169-71042192f53c", "01a2918c-11cf-7aff-84fd-66b4a14a6b40", "01a2918c-11cf-73ea-a92e-76694bbd2643", "01a2918c-11cf-708a-921b-e0853b29b29b"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	10	21	parcel	waiting	{"ids": ["01a2918c-11cf-75f9-93ce-29bc0ec622ef", "01a2918c-11cf-75bf-8934-ce0c66cf0d33", "01a2918c-11cf-7714-9af4-c7ed449e24f5", "01a2918c-11cf-7e49-955e-aa643c7ad9e3"], "dueAt": 1797738205608, "priority": 3}	{"delay": 0, "attempts": 0, "priority": 4, "removeOnFail": true, "removeOnComplete": true}	4	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205720	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.pager	11	22	parcel	delayed	{"ids": ["01a2918c-1205-7568-a4b2-9990ce744f9b", "01a2918c-1205-7a23-a726-634090be537a", "01a2918c-1205-7c87-b3c0-bc014485024b"], "dueAt": 1797738207750, "priority": 2}	{"delay": 1960, "attempts": 0, "priority": 3, "removeOnFail": true, "removeOnComplete": true}	3	1960	0	0	0	\N	\N	\N	\N	\N	\N	1797738205791	1797738207751	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
tocsin.email	4	23	parcel	waiting	{"ids": ["01a2918c-1295-7f18-91a0-d5c91bc6e1ab", "01a2918c-1295-742e-a03d-5339c3e5e9fb"], "dueAt": 1797738205842, "priority": 2}	{"delay": 0, "attempts": 0, "priority": 3, "removeOnFail": true, "removeOnComplete": true}	3	0	0	0	0	\N	\N	\N	\N	\N	\N	1797738205865	\N	\N	\N	\N	\N	0	\N	\N	\N	\N	\N	0	f
\.


--
-- Data for Name: job_dependency; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.job_dependency (parent_queue, parent_id, child_queue, child_id, child_key, status, value) FROM stdin;
\.


--
-- Data for Name: job_log; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.job_log (queue, job_id, idx, "row") FROM stdin;
\.


--
-- Data for Name: meta; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.meta (queue, field, value) FROM stdin;
tocsin.chat	opts.maxLenEvents	100
tocsin.chat	version	bullmq:6.7.12
tocsin.sms	opts.maxLenEvents	100
tocsin.sms	version	bullmq:6.7.12
tocsin.pager	stalled-check	1797738199613
tocsin.sms	stalled-check	1797738199678
tocsin.email	stalled-check	1797738199712
tocsin.chat	stalled-check	1797738199779
tocsin.pager	opts.maxLenEvents	100
tocsin.pager	version	bullmq:6.7.12
tocsin.email	opts.maxLenEvents	100
tocsin.email	version	bullmq:6.7.12
\.


--
-- Data for Name: metrics; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.metrics (queue, kind, count, prev_ts, prev_count, data) FROM stdin;
\.


--
-- Data for Name: migration; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.migration (version, name, min_client_version, applied_at) FROM stdin;
1	0001_schema	6	2026-12-20 03:43:14.984589+00
2	0002_functions	6	2026-12-20 03:43:14.984589+00
3	0003_dedup_stale_key	6	2026-12-20 03:43:14.984589+00
4	0004_relay	6	2026-12-20 03:43:14.984589+00
5	0005_flow_parent_release	6	2026-12-20 03:43:14.984589+00
6	0006_dedup_reschedule	6	2026-12-20 03:43:14.984589+00
7	0007_obliterate_dedup_lock_order	6	2026-12-20 03:43:14.984589+00
8	0008_bulk_dedup_lock_order	6	2026-12-20 03:43:14.984589+00
9	0009_obliterate_bounded_dedup_locks	6	2026-12-20 03:43:14.984589+00
10	0010_obliterate_finalization_lock	6	2026-12-20 03:43:14.984589+00
11	0011_obliterate_producer_lock	6	2026-12-20 03:43:14.984589+00
12	0012_move_active_to_wait_lock_check	6	2026-12-20 03:43:14.984589+00
13	0013_get_range_ascending	6	2026-12-20 03:43:14.984589+00
\.


--
-- Data for Name: rate_limit; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.rate_limit (queue, points, expire_at_ms) FROM stdin;
\.


--
-- Data for Name: relay_inbox; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.relay_inbox (id, ns, node_id, kind, topic, mid, ts, data, endpoints) FROM stdin;
\.


--
-- Data for Name: relay_node; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.relay_node (ns, node_id, lease_until, registered_at, last_heartbeat, info, backlog, dropped, in_flight) FROM stdin;
\.


--
-- Data for Name: relay_retained; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.relay_retained (ns, topic, mid, ts, data, expires_at) FROM stdin;
\.


--
-- Data for Name: relay_subscription; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.relay_subscription (ns, node_id, endpoint_id, pattern, root) FROM stdin;
\.


--
-- Data for Name: scheduler; Type: TABLE DATA; Schema: bullmq; Owner: -
--

COPY bullmq.scheduler (queue, scheduler_id, name, next_run_ms, pattern, every_ms, tz, start_date_ms, end_date_ms, limit_count, iteration_count, template_data, template_opts, producer_id, offset_ms) FROM stdin;
\.


--
-- Data for Name: alerts; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.alerts (seq, id, level, peak, episode, opened_at, updated_at, notification_id, escalating_id, acked_at, acked_by) FROM stdin;
1	pRxQw3LeTdZBLhnOaHWzcJ	1	1	01a2918b-ec49-764f-833e-0040a2ffaae8	1797738196050	1797738196050	01a2918b-ec49-764f-833e-0040a2ffaae8	\N	\N	\N
2	SG40iEi6T4Ga9t3-ACDgec	0	1	01a2918c-0118-7be6-9c72-0c8d01e070bc	1797738201369	1797738201483	01a2918c-0189-780e-aec7-71739ec77968	\N	1797738201422	bo
4	rQIGtpSk0D_w5F4M7lZDzv	3	3	01a2918c-023d-7aa1-be95-e3a2bdb829be	1797738201662	1797738201662	01a2918c-023d-7aa1-be95-e3a2bdb829be	01a2918c-023d-7aa1-be95-e3a2bdb829be	\N	\N
\.


--
-- Data for Name: attempts; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.attempts (delivery_seq, number, at, provider, outcome, provider_id, message, truncated) FROM stdin;
1	1	1797738196170	webhook	sent	\N	\N	0
2	1	1797738199542	webhook	sent	\N	\N	0
4	1	1797738199546	twilio	sent	SM00000000000000000000000000000001	\N	0
3	1	1797738199547	smtp	sent	<01a2918b-f9b0-7af1-ac52-62c4550d0358@example.com>	\N	0
7	1	1797738199975	smtp	rejected	\N	127.0.0.1:39271 answered 550 5.1.1 Refused:	0
10	1	1797738201273	webhook	sent	\N	\N	0
12	1	1797738201428	webhook	sent	\N	\N	0
15	1	1797738201533	webhook	sent	\N	\N	0
16	1	1797738201698	webhook	sent	\N	\N	0
18	1	1797738201734	webhook	retry	\N	503 Service Unavailable from 127.0.0.1:38569	0
\.


--
-- Data for Name: deliveries; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.deliveries (seq, id, notification_id, sender, channel, address_kind, address, address_name, priority, give_up_at, expires_at, status, due_at, ended_at, reason_code, reason_message, attempt, claimed_at, provider, tries, subscriber_id, category, not_before, step, line, level, digest, ready_at, in_reply_to, merged_into) FROM stdin;
1	01a2918b-ec4d-750b-bae7-88ea829d5c0a	01a2918b-ec49-764f-833e-0040a2ffaae8	heartbeats	chat	\N	\N	\N	2	4908138196028	\N	sent	\N	1797738196275	\N	\N	1	1797738196170	webhook	\N	\N	\N	\N	\N	pRxQw3LeTdZBLhnOaHWzcJmo7b5mp0vblPr0Wz9VQpas	1	\N	1797738196050	\N	\N
5	01a2918b-f9b0-7de3-9cf8-bbbe347d97e0	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	email	email	bo@example.com	\N	2	4908138199467	\N	skipped	\N	1797738199473	opted_out	The subscriber has opted out of "offers" on email	0	\N	\N	\N	bo	offers	\N	\N	\N	\N	\N	\N	\N	\N
6	01a2918b-f9b0-7333-ab46-468d8a5ef329	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	email	email	bo@example.org	\N	2	4908138199467	\N	skipped	\N	1797738199473	opted_out	The subscriber has opted out of "offers" on email	0	\N	\N	\N	bo	offers	\N	\N	\N	\N	\N	\N	\N	\N
2	01a2918b-f9b0-70e6-9e88-8ffdf4654d7d	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	pager	pager	ana	Ana Roe	2	4908138199467	\N	sent	\N	1797738199622	\N	\N	1	1797738199542	webhook	\N	ana	offers	\N	\N	\N	\N	\N	\N	\N	\N
3	01a2918b-f9b0-7af1-ac52-62c4550d0358	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	email	email	ana@example.com	Ana Roe	2	4908138199467	\N	sent	\N	1797738199849	\N	\N	1	1797738199547	smtp	\N	ana	offers	\N	\N	\N	\N	\N	\N	\N	\N
4	01a2918b-f9b0-78e7-a37f-7f84efb17437	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	sms	phone	+12025550142	Ana Roe	2	1797824599467	\N	delivered	\N	1797738199933	\N	\N	1	1797738199546	twilio	\N	ana	offers	\N	\N	\N	\N	\N	\N	\N	\N
7	01a2918b-fb93-7a89-a8af-57afeebb98e5	01a2918b-fb93-7d70-b05f-ce79bd3c154f	ops	email	email	gone@example.com	\N	2	4908138199955	\N	failed	\N	1797738200029	bad_address	127.0.0.1:39271 answered 550 5.1.1 Refused:	1	1797738199975	smtp	{"unknowns":0,"waits":0,"tried":[]}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
8	01a2918b-fc08-712c-831f-e8a02c6da93d	01a2918b-fc08-7ef7-af85-fdadd687e0b4	ops	email	email	gone@example.com	\N	2	4908138200072	\N	skipped	\N	1797738200091	suppressed	The address is suppressed on this channel (bounced): 127.0.0.1:39271 answered 550 5.1.1 Refused:	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
9	01a2918b-fc3a-713d-b34d-4802352ac25f	01a2918b-fc39-75f6-8935-da6ac4475bc4	ops	chat	\N	\N	\N	2	7181308800000	\N	cancelled	\N	1797738200158	cancelled	Cancelled before it was sent	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
11	01a2918b-fc90-7b5c-b9ed-1e266f0d964f	01a2918b-fc90-7e78-b60e-40fb75c623be	ops	pager	pager	ana	\N	2	4908138201207	\N	merged	\N	1797738201273	merged	Sent as part of a digest	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	25O7K08cHjjHpmmSLjeloTwvZMIT53l2dszkL9HwCnHT	1797738200209	\N	01a2918b-fc90-7c81-a864-8b63691343c2
10	01a2918b-fc90-7c81-a864-8b63691343c2	01a2918b-fc90-7517-989d-3e2ee62aeabc	ops	pager	pager	ana	\N	2	4908138201207	\N	sent	\N	1797738201315	\N	\N	1	1797738201273	webhook	\N	\N	\N	\N	\N	\N	\N	25O7K08cHjjHpmmSLjeloTwvZMIT53l2dszkL9HwCnHT	1797738200209	\N	\N
14	01a2918c-0167-7809-89ff-97f3622909b6	01a2918c-0118-7be6-9c72-0c8d01e070bc	ops	\N	\N	\N	\N	3	1797738201436	\N	cancelled	\N	1797738201436	acknowledged	The alert was acknowledged first. This stands for everyone in "sre" who had no delivery yet	0	\N	\N	\N	\N	\N	\N	2	\N	\N	\N	\N	\N	\N
13	01a2918c-0118-7892-b7de-134842c23bfc	01a2918c-0118-7be6-9c72-0c8d01e070bc	ops	pager	pager	boss	\N	2	8018538201363	\N	cancelled	\N	1797738201456	acknowledged	The alert was acknowledged first	0	\N	\N	\N	\N	\N	\N	3	SG40iEi6T4Ga9t3-ACDgecR2CPMjXfpDg46CxXf85euh	1	\N	4908138201363	\N	\N
12	01a2918c-0118-756a-a39a-05d3cd6d582c	01a2918c-0118-7be6-9c72-0c8d01e070bc	ops	chat	\N	\N	\N	2	4908138201363	\N	sent	\N	1797738201458	\N	\N	1	1797738201428	webhook	\N	\N	\N	\N	1	SG40iEi6T4Ga9t3-ACDgecmo7b5mp0vblPr0Wz9VQpas	1	\N	1797738201369	\N	\N
15	01a2918c-01a4-709c-9833-bf5849c37858	01a2918c-0189-780e-aec7-71739ec77968	ops	chat	\N	\N	\N	2	4908138201481	\N	sent	\N	1797738201564	\N	\N	1	1797738201533	webhook	\N	\N	\N	\N	\N	SG40iEi6T4Ga9t3-ACDgecmo7b5mp0vblPr0Wz9VQpas	0	\N	1797738201483	01a2918c-0118-756a-a39a-05d3cd6d582c	\N
17	01a2918c-023e-732f-9551-1c292e7b892e	01a2918c-023d-7aa1-be95-e3a2bdb829be	ops	pager	pager	boss	\N	0	8018538201655	\N	queued	4908138201655	\N	escalation	Step 3 of the escalation, unless it is acknowledged first	0	\N	\N	\N	\N	\N	\N	3	rQIGtpSk0D_w5F4M7lZDzvR2CPMjXfpDg46CxXf85euh	3	\N	4908138201655	\N	\N
16	01a2918c-023e-71a6-9055-305066054e23	01a2918c-023d-7aa1-be95-e3a2bdb829be	ops	chat	\N	\N	\N	0	4908138201655	\N	sent	\N	1797738201791	\N	\N	1	1797738201698	webhook	\N	\N	\N	\N	1	rQIGtpSk0D_w5F4M7lZDzvmo7b5mp0vblPr0Wz9VQpas	3	\N	1797738201662	\N	\N
18	01a2918c-0258-7979-9ce2-e81e75493043	01a2918c-0258-7a1b-9c70-ef7664f0992b	ops	chat	\N	\N	\N	2	4908138201685	\N	queued	1797738219202	\N	provider_unavailable	503 Service Unavailable from 127.0.0.1:38569	1	1797738201734	webhook	{"unknowns":0,"waits":1,"tried":[]}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
19	01a2918c-0319-7cda-8833-f0712141cd61	01a2918c-0319-7966-8eff-15f9460d0b56	ops	chat	\N	\N	\N	2	4908138201881	\N	sending	1797738209903	\N	\N	\N	1	1797738201903	webhook	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
20	01a2918c-11ce-77cf-8a41-caff1805e72c	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-0	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-0	\N	\N	\N	\N	\N	\N	\N	\N	\N
21	01a2918c-11ce-7a05-a825-edca09acdbcd	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-1	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-1	\N	\N	\N	\N	\N	\N	\N	\N	\N
22	01a2918c-11ce-77b5-b501-d12c1c995a25	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-10	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-10	\N	\N	\N	\N	\N	\N	\N	\N	\N
23	01a2918c-11ce-7f4e-9d30-10e418292d1e	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-100	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-100	\N	\N	\N	\N	\N	\N	\N	\N	\N
24	01a2918c-11ce-7513-909a-ed0f12a1c35b	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-101	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-101	\N	\N	\N	\N	\N	\N	\N	\N	\N
25	01a2918c-11ce-7f0e-aa1a-4be4d666392b	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-102	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-102	\N	\N	\N	\N	\N	\N	\N	\N	\N
26	01a2918c-11ce-79b8-a535-98f763d6e505	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-103	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-103	\N	\N	\N	\N	\N	\N	\N	\N	\N
27	01a2918c-11ce-767b-bba0-d15ba2deba75	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-104	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-104	\N	\N	\N	\N	\N	\N	\N	\N	\N
28	01a2918c-11ce-71b0-9a47-0b909d06cff2	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-105	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-105	\N	\N	\N	\N	\N	\N	\N	\N	\N
29	01a2918c-11ce-755a-96ce-dec60d12345f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-106	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-106	\N	\N	\N	\N	\N	\N	\N	\N	\N
30	01a2918c-11cf-773f-8c74-46c6e82910e8	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-107	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-107	\N	\N	\N	\N	\N	\N	\N	\N	\N
31	01a2918c-11cf-799c-afdc-cc05aa19cde3	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-108	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-108	\N	\N	\N	\N	\N	\N	\N	\N	\N
32	01a2918c-11cf-772c-a8b5-0bdea92b9dd9	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-109	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-109	\N	\N	\N	\N	\N	\N	\N	\N	\N
33	01a2918c-11cf-70d4-854e-cfcfae5e29b6	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-11	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-11	\N	\N	\N	\N	\N	\N	\N	\N	\N
34	01a2918c-11cf-78ba-b1e7-75d3161ce0d2	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-110	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-110	\N	\N	\N	\N	\N	\N	\N	\N	\N
35	01a2918c-11cf-75f7-92b4-9c7997f1f8ea	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-111	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-111	\N	\N	\N	\N	\N	\N	\N	\N	\N
36	01a2918c-11cf-7e53-9f3e-b0c1d0a03139	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-112	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-112	\N	\N	\N	\N	\N	\N	\N	\N	\N
37	01a2918c-11cf-7fb2-8249-addd0a4a5f8d	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-113	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-113	\N	\N	\N	\N	\N	\N	\N	\N	\N
38	01a2918c-11cf-710c-bdce-cd006552c183	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-114	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-114	\N	\N	\N	\N	\N	\N	\N	\N	\N
39	01a2918c-11cf-7fcc-bb4a-c96ee0f52be9	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-115	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-115	\N	\N	\N	\N	\N	\N	\N	\N	\N
40	01a2918c-11cf-7f80-a613-0c4f1f3c9704	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-116	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-116	\N	\N	\N	\N	\N	\N	\N	\N	\N
41	01a2918c-11cf-7d49-87ec-97f3bfaad71a	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-117	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-117	\N	\N	\N	\N	\N	\N	\N	\N	\N
42	01a2918c-11cf-70e2-9651-830ab3f3c925	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-118	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-118	\N	\N	\N	\N	\N	\N	\N	\N	\N
43	01a2918c-11cf-7d4c-851c-47d6f207084c	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-119	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-119	\N	\N	\N	\N	\N	\N	\N	\N	\N
44	01a2918c-11cf-746b-bc7d-b2f393e6308f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-12	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-12	\N	\N	\N	\N	\N	\N	\N	\N	\N
45	01a2918c-11cf-72cf-8104-dd3777fcda22	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-120	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-120	\N	\N	\N	\N	\N	\N	\N	\N	\N
46	01a2918c-11cf-7b34-b6ae-ddc51dd54f22	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-121	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-121	\N	\N	\N	\N	\N	\N	\N	\N	\N
47	01a2918c-11cf-718a-a806-658bc7a4a17b	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-122	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-122	\N	\N	\N	\N	\N	\N	\N	\N	\N
48	01a2918c-11cf-74f5-a1f0-36b5daaf5348	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-123	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-123	\N	\N	\N	\N	\N	\N	\N	\N	\N
49	01a2918c-11cf-75dd-a940-28bfd5289f29	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-124	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-124	\N	\N	\N	\N	\N	\N	\N	\N	\N
50	01a2918c-11cf-75b0-8b55-af258304738f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-125	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-125	\N	\N	\N	\N	\N	\N	\N	\N	\N
51	01a2918c-11cf-77b3-a5f8-2e263289bbb7	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-126	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-126	\N	\N	\N	\N	\N	\N	\N	\N	\N
52	01a2918c-11cf-77e7-adf5-4ae68eb14cec	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-127	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-127	\N	\N	\N	\N	\N	\N	\N	\N	\N
53	01a2918c-11cf-7cbc-8c24-88c5145066ff	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-128	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-128	\N	\N	\N	\N	\N	\N	\N	\N	\N
54	01a2918c-11cf-7a44-bcbb-fc85059d87ed	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-129	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-129	\N	\N	\N	\N	\N	\N	\N	\N	\N
55	01a2918c-11cf-79b1-834b-2b379c06811f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-13	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-13	\N	\N	\N	\N	\N	\N	\N	\N	\N
56	01a2918c-11cf-71b6-974c-04dc87a6ca32	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-130	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-130	\N	\N	\N	\N	\N	\N	\N	\N	\N
57	01a2918c-11cf-7da7-b7c9-c787f3ba3abd	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-131	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-131	\N	\N	\N	\N	\N	\N	\N	\N	\N
58	01a2918c-11cf-74ac-94a7-1def00713166	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-132	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-132	\N	\N	\N	\N	\N	\N	\N	\N	\N
59	01a2918c-11cf-7c08-9caf-2e5c67d573d7	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-133	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-133	\N	\N	\N	\N	\N	\N	\N	\N	\N
60	01a2918c-11cf-7353-8eee-bb915824e56c	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-134	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-134	\N	\N	\N	\N	\N	\N	\N	\N	\N
61	01a2918c-11cf-76c0-8145-c21902fcad00	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-135	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-135	\N	\N	\N	\N	\N	\N	\N	\N	\N
62	01a2918c-11cf-7e22-a0d9-808eb58366b7	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-136	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-136	\N	\N	\N	\N	\N	\N	\N	\N	\N
63	01a2918c-11cf-733d-b0c5-6c503a88082f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-137	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-137	\N	\N	\N	\N	\N	\N	\N	\N	\N
64	01a2918c-11cf-798d-b630-4b32b60af066	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-138	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-138	\N	\N	\N	\N	\N	\N	\N	\N	\N
65	01a2918c-11cf-7752-a85c-daf310b9dd9f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-139	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-139	\N	\N	\N	\N	\N	\N	\N	\N	\N
66	01a2918c-11cf-7f9e-ad79-2c13ead9ae7f	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-14	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-14	\N	\N	\N	\N	\N	\N	\N	\N	\N
67	01a2918c-11cf-78ae-8eef-d06417363c63	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-140	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-140	\N	\N	\N	\N	\N	\N	\N	\N	\N
68	01a2918c-11cf-72bf-adc5-54d9970cc07b	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-141	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-141	\N	\N	\N	\N	\N	\N	\N	\N	\N
69	01a2918c-11cf-71c4-a782-95f5f25102f9	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-142	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-142	\N	\N	\N	\N	\N	\N	\N	\N	\N
70	01a2918c-11cf-71b9-9dcf-10a5a698d600	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-143	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-143	\N	\N	\N	\N	\N	\N	\N	\N	\N
71	01a2918c-11cf-7d33-89b8-041d2aadab42	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-144	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-144	\N	\N	\N	\N	\N	\N	\N	\N	\N
72	01a2918c-11cf-7bf5-a588-ab48e2ae7d36	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-145	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-145	\N	\N	\N	\N	\N	\N	\N	\N	\N
73	01a2918c-11cf-7f90-a308-36cb57269602	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-146	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-146	\N	\N	\N	\N	\N	\N	\N	\N	\N
74	01a2918c-11cf-7348-af58-f7aa1e6772cd	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-147	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-147	\N	\N	\N	\N	\N	\N	\N	\N	\N
75	01a2918c-11cf-7910-afe3-e828d9ce286a	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-148	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-148	\N	\N	\N	\N	\N	\N	\N	\N	\N
76	01a2918c-11cf-743f-b0c8-405e87e8cf33	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-149	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-149	\N	\N	\N	\N	\N	\N	\N	\N	\N
77	01a2918c-11cf-7ba4-a538-21ab0a62c7a2	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-15	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-15	\N	\N	\N	\N	\N	\N	\N	\N	\N
78	01a2918c-11cf-76e0-9461-dcf8f6cf5fbd	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-150	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-150	\N	\N	\N	\N	\N	\N	\N	\N	\N
79	01a2918c-11cf-7198-8fc9-2228a5602235	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-151	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-151	\N	\N	\N	\N	\N	\N	\N	\N	\N
80	01a2918c-11cf-773a-bc54-de48223ed4ac	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-152	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-152	\N	\N	\N	\N	\N	\N	\N	\N	\N
81	01a2918c-11cf-77bd-b94c-6cefbd5c7bd8	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-153	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-153	\N	\N	\N	\N	\N	\N	\N	\N	\N
82	01a2918c-11cf-7073-a43f-65edcb396def	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-154	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-154	\N	\N	\N	\N	\N	\N	\N	\N	\N
83	01a2918c-11cf-7ece-af51-4aeb64830b21	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-155	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-155	\N	\N	\N	\N	\N	\N	\N	\N	\N
84	01a2918c-11cf-772f-b819-a5ba7a350353	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-156	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-156	\N	\N	\N	\N	\N	\N	\N	\N	\N
85	01a2918c-11cf-7889-a86b-c34d7fcb93ce	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-157	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-157	\N	\N	\N	\N	\N	\N	\N	\N	\N
86	01a2918c-11cf-7abe-99ec-b01b5b08f525	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-158	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-158	\N	\N	\N	\N	\N	\N	\N	\N	\N
87	01a2918c-11cf-7051-84e9-64d87be6d452	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-159	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-159	\N	\N	\N	\N	\N	\N	\N	\N	\N
88	01a2918c-11cf-7ea4-b901-d8cf91552720	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-16	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-16	\N	\N	\N	\N	\N	\N	\N	\N	\N
89	01a2918c-11cf-76c8-886b-dce673706305	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-160	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-160	\N	\N	\N	\N	\N	\N	\N	\N	\N
90	01a2918c-11cf-7b0a-b094-287f8245c8b6	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-161	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-161	\N	\N	\N	\N	\N	\N	\N	\N	\N
91	01a2918c-11cf-7e76-8e82-9a3c856cbce1	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-162	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-162	\N	\N	\N	\N	\N	\N	\N	\N	\N
92	01a2918c-11cf-7869-bd37-e701f3e3abca	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-163	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-163	\N	\N	\N	\N	\N	\N	\N	\N	\N
93	01a2918c-11cf-7997-88a8-f75fc9ec509a	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-164	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-164	\N	\N	\N	\N	\N	\N	\N	\N	\N
94	01a2918c-11cf-71c4-ae2a-faf4cd93890a	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-165	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-165	\N	\N	\N	\N	\N	\N	\N	\N	\N
95	01a2918c-11cf-7288-b59e-202523f3673c	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-166	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-166	\N	\N	\N	\N	\N	\N	\N	\N	\N
96	01a2918c-11cf-7b1f-a349-ffac980c4429	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-167	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-167	\N	\N	\N	\N	\N	\N	\N	\N	\N
97	01a2918c-11cf-70d3-b057-f0016abe4a5e	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-168	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-168	\N	\N	\N	\N	\N	\N	\N	\N	\N
98	01a2918c-11cf-73e9-bb71-deb52e04fe97	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-169	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-169	\N	\N	\N	\N	\N	\N	\N	\N	\N
99	01a2918c-11cf-78c1-ab81-b40025141489	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-17	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-17	\N	\N	\N	\N	\N	\N	\N	\N	\N
100	01a2918c-11cf-74a3-b7af-4b0f217bf7a2	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-170	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-170	\N	\N	\N	\N	\N	\N	\N	\N	\N
101	01a2918c-11cf-718a-963f-a6178c1b3632	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-171	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-171	\N	\N	\N	\N	\N	\N	\N	\N	\N
102	01a2918c-11cf-7eff-b8c6-b9e333c0fa51	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-172	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-172	\N	\N	\N	\N	\N	\N	\N	\N	\N
103	01a2918c-11cf-7413-b828-3a79c6ff7e6d	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-173	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-173	\N	\N	\N	\N	\N	\N	\N	\N	\N
104	01a2918c-11cf-73fc-ad79-5a6575daa20e	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-174	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-174	\N	\N	\N	\N	\N	\N	\N	\N	\N
105	01a2918c-11cf-7c24-80b1-3ebb4fc9a8a7	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-175	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-175	\N	\N	\N	\N	\N	\N	\N	\N	\N
106	01a2918c-11cf-763c-9602-c912ffcf2fdc	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-176	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-176	\N	\N	\N	\N	\N	\N	\N	\N	\N
107	01a2918c-11cf-7243-b8e4-94340162c049	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-177	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-177	\N	\N	\N	\N	\N	\N	\N	\N	\N
108	01a2918c-11cf-7dc4-975e-c2fdb4ee0bbb	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-178	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-178	\N	\N	\N	\N	\N	\N	\N	\N	\N
109	01a2918c-11cf-7374-b055-302a2cab0e8a	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-179	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-179	\N	\N	\N	\N	\N	\N	\N	\N	\N
110	01a2918c-11cf-7d51-aa9b-4f51966f82f9	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-18	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-18	\N	\N	\N	\N	\N	\N	\N	\N	\N
111	01a2918c-11cf-70c8-af86-b3f2f9e89122	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-180	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-180	\N	\N	\N	\N	\N	\N	\N	\N	\N
112	01a2918c-11cf-77a1-9169-71042192f53c	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-181	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-181	\N	\N	\N	\N	\N	\N	\N	\N	\N
113	01a2918c-11cf-7aff-84fd-66b4a14a6b40	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-182	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-182	\N	\N	\N	\N	\N	\N	\N	\N	\N
114	01a2918c-11cf-73ea-a92e-76694bbd2643	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-183	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-183	\N	\N	\N	\N	\N	\N	\N	\N	\N
115	01a2918c-11cf-708a-921b-e0853b29b29b	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-184	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-184	\N	\N	\N	\N	\N	\N	\N	\N	\N
116	01a2918c-11cf-75f9-93ce-29bc0ec622ef	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-185	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-185	\N	\N	\N	\N	\N	\N	\N	\N	\N
117	01a2918c-11cf-75bf-8934-ce0c66cf0d33	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-186	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-186	\N	\N	\N	\N	\N	\N	\N	\N	\N
118	01a2918c-11cf-7714-9af4-c7ed449e24f5	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-187	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-187	\N	\N	\N	\N	\N	\N	\N	\N	\N
119	01a2918c-11cf-7e49-955e-aa643c7ad9e3	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	pager	pager	reader-188	\N	3	4908138205608	\N	queued	1797738205608	\N	\N	\N	0	\N	\N	\N	reader-188	\N	\N	\N	\N	\N	\N	\N	\N	\N
120	01a2918c-11f1-7a7a-941d-912c829cfea2	01a2918c-11f1-78d3-995a-9a7f51474c3b	ops	chat	\N	\N	\N	2	7181308800000	\N	queued	4070908800000	\N	scheduled	Waiting for its sendAt	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
121	01a2918c-1205-7568-a4b2-9990ce744f9b	01a2918c-1205-7079-8111-fbf5bae26618	ops	pager	pager	ana	\N	2	4908138207700	\N	queued	1797738207702	\N	digest	Waiting for the digest's window to close	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	z90hM-ybyjPDAh9IFi78wTwvZMIT53l2dszkL9HwCnHT	1797738205702	\N	\N
122	01a2918c-1205-7a23-a726-634090be537a	01a2918c-1205-702e-9bef-0184204bbf56	ops	pager	pager	ana	\N	2	4908138207700	\N	queued	1797738207702	\N	digest	Waiting for the digest's window to close	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	z90hM-ybyjPDAh9IFi78wTwvZMIT53l2dszkL9HwCnHT	1797738205702	\N	\N
123	01a2918c-1205-7c87-b3c0-bc014485024b	01a2918c-1205-7751-b4e5-a120b82ba289	ops	pager	pager	ana	\N	2	4908138207700	\N	queued	1797738207702	\N	digest	Waiting for the digest's window to close	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	z90hM-ybyjPDAh9IFi78wTwvZMIT53l2dszkL9HwCnHT	1797738205702	\N	\N
124	01a2918c-1241-722e-8aff-a9caad70b3e5	01a2918c-1241-768c-aad4-6db344a584a9	ops	pager	pager	ana	\N	2	8018538205760	\N	queued	4908138205762	\N	digest	Waiting for the digest's window to close	0	\N	\N	\N	\N	\N	\N	\N	\N	\N	ZwltvWvWfa9NG6Fk6im2KJwvZMIT53l2dszkL9HwCnHT	1797738205762	\N	\N
125	01a2918c-1295-7f18-91a0-d5c91bc6e1ab	01a2918c-1295-76bd-879c-5a4717d2f7f7	shop	email	email	ana@example.com	Ana Roe	2	4908138205842	\N	queued	1797738205842	\N	\N	\N	0	\N	\N	\N	ana	invoices	\N	\N	\N	\N	\N	\N	\N	\N
126	01a2918c-1295-742e-a03d-5339c3e5e9fb	01a2918c-1295-76bd-879c-5a4717d2f7f7	shop	email	email	zoe@example.com	Zoë 🚨	2	4908138205842	\N	queued	1797738205842	\N	\N	\N	0	\N	\N	\N	zoë	invoices	\N	\N	\N	\N	\N	\N	\N	\N
\.


--
-- Data for Name: expansions; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.expansions (seq, notification_id, alert_id, level, reason_code, due_at, after, plan) FROM stdin;
2	01a2918c-023d-7aa1-be95-e3a2bdb829be	rQIGtpSk0D_w5F4M7lZDzv	3	escalation	1797738216655		{"placement":{"notificationId":"01a2918c-023d-7aa1-be95-e3a2bdb829be","sender":"ops","alert":{"id":"rQIGtpSk0D_w5F4M7lZDzv","level":3,"dedupeForMs":3110400000000}},"wave":{"channels":[{"name":"pager","kind":"pager","minSeverity":"info","retry":{"firstMs":1000,"maxMs":300000,"forMs":3110400000000},"to":[]}],"severity":"critical","dueAt":1797738216655,"reason":{"code":"escalation","message":"Step 2 of the escalation, unless it is acknowledged first"},"step":2},"audience":{"topics":["sre"]}}
3	01a2918c-11b5-70ec-a153-ed674f3663f7	\N	\N	\N	1797738205623	reader-188	{"placement":{"notificationId":"01a2918c-11b5-70ec-a153-ed674f3663f7","sender":"ops"},"wave":{"channels":[{"name":"chat","minSeverity":"info","retry":{"firstMs":15000,"maxMs":300000,"forMs":3110400000000},"to":[]},{"name":"pager","kind":"pager","minSeverity":"info","retry":{"firstMs":1000,"maxMs":300000,"forMs":3110400000000},"to":[]},{"name":"email","kind":"email","minSeverity":"info","retry":{"firstMs":1000,"maxMs":300000,"forMs":3110400000000},"to":[]},{"name":"sms","kind":"phone","minSeverity":"info","retry":{"firstMs":1000,"maxMs":300000,"forMs":86400000},"to":[]}],"severity":"info","dueAt":1797738205608},"audience":{"topics":["news"]}}
\.


--
-- Data for Name: flows; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.flows (channel, flow) FROM stdin;
pager	{"providers":{"webhook":{"health":"healthy","failures":0}}}
sms	{"providers":{"twilio":{"health":"healthy","failures":0}}}
email	{"providers":{"smtp":{"health":"healthy","failures":0}}}
chat	{"providers":{"webhook":{"health":"failing","failures":1,"lastError":{"at":1797738201821,"message":"503 Service Unavailable from 127.0.0.1:38569"}}}}
\.


--
-- Data for Name: heartbeats; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.heartbeats (name, last_at, missed_after) FROM stdin;
silent	1797738194934	1797738194934
alive	1797738201595	\N
\.


--
-- Data for Name: idempotency_keys; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.idempotency_keys (seq, key, fingerprint, notification_ids, created_at) FROM stdin;
1	["heartbeats","[\\"silent\\",1797738194934,false]"]		["01a2918b-ec49-764f-833e-0040a2ffaae8"]	1797738196028
2	["shop","invoice-A-1"]	RHkTesGy46fYK3Zye6XSgcGKpUWw2WcTYH7yf8NoCmM=	["01a2918c-1295-76bd-879c-5a4717d2f7f7"]	1797738205842
\.


--
-- Data for Name: installation; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.installation (name, value) FROM stdin;
secret	xnoSM4Q42iF-888xzW1bI1EIg4G8WvtjesiVIFsC0oY
\.


--
-- Data for Name: memberships; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.memberships (topic, subscriber_id) FROM stdin;
sre	ana
news	reader-0
news	reader-1
news	reader-2
news	reader-3
news	reader-4
news	reader-5
news	reader-6
news	reader-7
news	reader-8
news	reader-9
news	reader-10
news	reader-11
news	reader-12
news	reader-13
news	reader-14
news	reader-15
news	reader-16
news	reader-17
news	reader-18
news	reader-19
news	reader-20
news	reader-21
news	reader-22
news	reader-23
news	reader-24
news	reader-25
news	reader-26
news	reader-27
news	reader-28
news	reader-29
news	reader-30
news	reader-31
news	reader-32
news	reader-33
news	reader-34
news	reader-35
news	reader-36
news	reader-37
news	reader-38
news	reader-39
news	reader-40
news	reader-41
news	reader-42
news	reader-43
news	reader-44
news	reader-45
news	reader-46
news	reader-47
news	reader-48
news	reader-49
news	reader-50
news	reader-51
news	reader-52
news	reader-53
news	reader-54
news	reader-55
news	reader-56
news	reader-57
news	reader-58
news	reader-59
news	reader-60
news	reader-61
news	reader-62
news	reader-63
news	reader-64
news	reader-65
news	reader-66
news	reader-67
news	reader-68
news	reader-69
news	reader-70
news	reader-71
news	reader-72
news	reader-73
news	reader-74
news	reader-75
news	reader-76
news	reader-77
news	reader-78
news	reader-79
news	reader-80
news	reader-81
news	reader-82
news	reader-83
news	reader-84
news	reader-85
news	reader-86
news	reader-87
news	reader-88
news	reader-89
news	reader-90
news	reader-91
news	reader-92
news	reader-93
news	reader-94
news	reader-95
news	reader-96
news	reader-97
news	reader-98
news	reader-99
news	reader-100
news	reader-101
news	reader-102
news	reader-103
news	reader-104
news	reader-105
news	reader-106
news	reader-107
news	reader-108
news	reader-109
news	reader-110
news	reader-111
news	reader-112
news	reader-113
news	reader-114
news	reader-115
news	reader-116
news	reader-117
news	reader-118
news	reader-119
news	reader-120
news	reader-121
news	reader-122
news	reader-123
news	reader-124
news	reader-125
news	reader-126
news	reader-127
news	reader-128
news	reader-129
news	reader-130
news	reader-131
news	reader-132
news	reader-133
news	reader-134
news	reader-135
news	reader-136
news	reader-137
news	reader-138
news	reader-139
news	reader-140
news	reader-141
news	reader-142
news	reader-143
news	reader-144
news	reader-145
news	reader-146
news	reader-147
news	reader-148
news	reader-149
news	reader-150
news	reader-151
news	reader-152
news	reader-153
news	reader-154
news	reader-155
news	reader-156
news	reader-157
news	reader-158
news	reader-159
news	reader-160
news	reader-161
news	reader-162
news	reader-163
news	reader-164
news	reader-165
news	reader-166
news	reader-167
news	reader-168
news	reader-169
news	reader-170
news	reader-171
news	reader-172
news	reader-173
news	reader-174
news	reader-175
news	reader-176
news	reader-177
news	reader-178
news	reader-179
news	reader-180
news	reader-181
news	reader-182
news	reader-183
news	reader-184
news	reader-185
news	reader-186
news	reader-187
news	reader-188
news	reader-189
news	reader-190
news	reader-191
news	reader-192
news	reader-193
news	reader-194
news	reader-195
news	reader-197
news	reader-198
news	reader-199
news	reader-196
\.


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.migrations (version) FROM stdin;
1
\.


--
-- Data for Name: notifications; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.notifications (seq, id, sender, created_at, search_text, key, episode, acked_at, acked_by, content, envelope, files) FROM stdin;
1	01a2918b-ec49-764f-833e-0040a2ffaae8	heartbeats	1797738196028	a job is silent	silent	01a2918b-ec49-764f-833e-0040a2ffaae8	\N	\N	{"title":"A job is silent","format":"text","severity":"info","key":"silent"}	{"channels":["chat"]}	\N
2	01a2918b-f9b0-767e-a7dd-8e65399580a8	ops	1797738199467	offers	\N	\N	\N	\N	{"title":"Offers","format":"text","severity":"info","category":"offers"}	{"to":[{"subscriber":"ana"},{"subscriber":"bo"}]}	\N
3	01a2918b-fb93-7d70-b05f-ce79bd3c154f	ops	1797738199955	bounces	\N	\N	\N	\N	{"title":"Bounces","format":"text","severity":"info"}	{"to":[{"email":"gone@example.com"}]}	\N
4	01a2918b-fc08-7ef7-af85-fdadd687e0b4	ops	1797738200072	is suppressed	\N	\N	\N	\N	{"title":"Is suppressed","format":"text","severity":"info"}	{"to":[{"email":"gone@example.com"}]}	\N
5	01a2918b-fc39-75f6-8935-da6ac4475bc4	ops	1797738200121	cancelled	\N	\N	\N	\N	{"title":"Cancelled","format":"text","severity":"info"}	{"channels":["chat"],"sendAt":"2099-01-01T00:00Z"}	\N
6	01a2918b-fc90-7517-989d-3e2ee62aeabc	ops	1797738200207	bo liked it	\N	\N	\N	\N	{"title":"Bo liked it","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"likes","window":"1s"}}	\N
7	01a2918b-fc90-7e78-b60e-40fb75c623be	ops	1797738200207	cy liked it	\N	\N	\N	\N	{"title":"Cy liked it","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"likes","window":"1s"}}	\N
8	01a2918c-0118-7be6-9c72-0c8d01e070bc	ops	1797738201363	was down	web	01a2918c-0118-7be6-9c72-0c8d01e070bc	1797738201422	bo	{"title":"Was down","format":"text","severity":"info","key":"web"}	{"escalation":"oncall"}	\N
9	01a2918c-0189-780e-aec7-71739ec77968	ops	1797738201481	is up again	web	01a2918c-0118-7be6-9c72-0c8d01e070bc	\N	\N	{"title":"Is up again","format":"text","severity":"info","key":"web","resolved":true}	{}	\N
10	01a2918c-023d-7aa1-be95-e3a2bdb829be	ops	1797738201655	down	db	01a2918c-023d-7aa1-be95-e3a2bdb829be	\N	\N	{"title":"Down","format":"text","severity":"critical","key":"db"}	{"dedupeFor":"36000d","escalation":"oncall"}	\N
11	01a2918c-0258-7a1b-9c70-ef7664f0992b	ops	1797738201685	retried	\N	\N	\N	\N	{"title":"Retried","format":"text","severity":"info"}	{"channels":["chat"]}	\N
12	01a2918c-0319-7966-8eff-15f9460d0b56	ops	1797738201881	in flight	\N	\N	\N	\N	{"title":"In flight","format":"text","severity":"info"}	{"channels":["chat"]}	\N
13	01a2918c-11b5-70ec-a153-ed674f3663f7	ops	1797738205608	news	\N	\N	\N	\N	{"title":"News","body":"**For all**","format":"markdown","severity":"info"}	{"to":[{"topic":"news"}]}	\N
14	01a2918c-11f1-78d3-995a-9a7f51474c3b	ops	1797738205681	some day	\N	\N	\N	\N	{"title":"Some day","format":"text","severity":"info"}	{"channels":["chat"],"sendAt":"2099-01-01T00:00Z"}	\N
15	01a2918c-1205-7079-8111-fbf5bae26618	ops	1797738205700	bo commented	\N	\N	\N	\N	{"title":"Bo commented","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"comments","window":"2s"}}	\N
16	01a2918c-1205-702e-9bef-0184204bbf56	ops	1797738205700	cy commented	\N	\N	\N	\N	{"title":"Cy commented","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"comments","window":"2s"}}	\N
17	01a2918c-1205-7751-b4e5-a120b82ba289	ops	1797738205700	dee commented	\N	\N	\N	\N	{"title":"Dee commented","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"comments","window":"2s"}}	\N
18	01a2918c-1241-768c-aad4-6db344a584a9	ops	1797738205760	a new follower	\N	\N	\N	\N	{"title":"A new follower","format":"text","severity":"info"}	{"to":[{"pager":"ana"}],"digest":{"key":"followers","window":"36000d"}}	\N
19	01a2918c-1295-76bd-879c-5a4717d2f7f7	shop	1797738205842	invoice	\N	\N	\N	\N	{"format":"text","severity":"info","data":{"id":"A-1"},"category":"invoices"}	{"to":[{"subscriber":"ana"},{"subscriber":"zoë"}],"channels":["email"],"attachments":[{"filename":"März.pdf","contentType":"application/pdf","size":7},{"filename":"terms.txt","contentType":"text/plain","size":5}],"template":"invoice"}	{"attachments":[{"filename":"März.pdf","contentType":"application/pdf","content":"JVBERi0A/w=="},{"filename":"terms.txt","contentType":"text/plain","content":"VGVybXM="}],"template":{"name":"invoice","files":{"de":"---\\ntitle: Rechnung {{ data.id }}\\n---\\nGrüß dich, {{ subscriber.name }}.","":"---\\ntitle: Invoice {{ data.id }}\\n---\\nHello {{ subscriber.name }}."}}}
\.


--
-- Data for Name: receipts; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.receipts (seq, key, channel, created_at, due_at, receipt) FROM stdin;
1	cuGVo4Zt_BCm7tpr_0ngR8	sms	1797738199933	\N	\N
\.


--
-- Data for Name: subscribers; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.subscribers (id, search_text, opt_out, profile) FROM stdin;
ana	ana\nana roe\nana@example.com\n+12025550142\nana	\N	{"name":"Ana Roe","addresses":{"email":"ana@example.com","phone":"+12025550142","pager":"ana"}}
zoë	zoë\nzoë 🚨\nzoe@example.com	\N	{"name":"Zoë 🚨","addresses":{"email":"zoe@example.com"},"locale":"de-AT","timezone":"Europe/Vienna","data":{"tier":[1]}}
bo	bo\n\nbo@example.com\nbo@example.org	[{"channel":"email","category":"offers"}]	{"addresses":{"email":["bo@example.com","bo@example.org"]}}
cy	cy\n\ncy@example.com	\N	{"addresses":{"email":"cy@example.com"},"quietHours":{"from":"21:30","to":"06:30"}}
reader-0	reader-0\n\nreader-0	\N	{"addresses":{"pager":"reader-0"}}
reader-1	reader-1\n\nreader-1	\N	{"addresses":{"pager":"reader-1"}}
reader-2	reader-2\n\nreader-2	\N	{"addresses":{"pager":"reader-2"}}
reader-3	reader-3\n\nreader-3	\N	{"addresses":{"pager":"reader-3"}}
reader-4	reader-4\n\nreader-4	\N	{"addresses":{"pager":"reader-4"}}
reader-5	reader-5\n\nreader-5	\N	{"addresses":{"pager":"reader-5"}}
reader-6	reader-6\n\nreader-6	\N	{"addresses":{"pager":"reader-6"}}
reader-7	reader-7\n\nreader-7	\N	{"addresses":{"pager":"reader-7"}}
reader-8	reader-8\n\nreader-8	\N	{"addresses":{"pager":"reader-8"}}
reader-9	reader-9\n\nreader-9	\N	{"addresses":{"pager":"reader-9"}}
reader-10	reader-10\n\nreader-10	\N	{"addresses":{"pager":"reader-10"}}
reader-11	reader-11\n\nreader-11	\N	{"addresses":{"pager":"reader-11"}}
reader-12	reader-12\n\nreader-12	\N	{"addresses":{"pager":"reader-12"}}
reader-13	reader-13\n\nreader-13	\N	{"addresses":{"pager":"reader-13"}}
reader-14	reader-14\n\nreader-14	\N	{"addresses":{"pager":"reader-14"}}
reader-15	reader-15\n\nreader-15	\N	{"addresses":{"pager":"reader-15"}}
reader-16	reader-16\n\nreader-16	\N	{"addresses":{"pager":"reader-16"}}
reader-17	reader-17\n\nreader-17	\N	{"addresses":{"pager":"reader-17"}}
reader-18	reader-18\n\nreader-18	\N	{"addresses":{"pager":"reader-18"}}
reader-19	reader-19\n\nreader-19	\N	{"addresses":{"pager":"reader-19"}}
reader-20	reader-20\n\nreader-20	\N	{"addresses":{"pager":"reader-20"}}
reader-21	reader-21\n\nreader-21	\N	{"addresses":{"pager":"reader-21"}}
reader-22	reader-22\n\nreader-22	\N	{"addresses":{"pager":"reader-22"}}
reader-23	reader-23\n\nreader-23	\N	{"addresses":{"pager":"reader-23"}}
reader-24	reader-24\n\nreader-24	\N	{"addresses":{"pager":"reader-24"}}
reader-25	reader-25\n\nreader-25	\N	{"addresses":{"pager":"reader-25"}}
reader-26	reader-26\n\nreader-26	\N	{"addresses":{"pager":"reader-26"}}
reader-27	reader-27\n\nreader-27	\N	{"addresses":{"pager":"reader-27"}}
reader-28	reader-28\n\nreader-28	\N	{"addresses":{"pager":"reader-28"}}
reader-29	reader-29\n\nreader-29	\N	{"addresses":{"pager":"reader-29"}}
reader-30	reader-30\n\nreader-30	\N	{"addresses":{"pager":"reader-30"}}
reader-31	reader-31\n\nreader-31	\N	{"addresses":{"pager":"reader-31"}}
reader-32	reader-32\n\nreader-32	\N	{"addresses":{"pager":"reader-32"}}
reader-33	reader-33\n\nreader-33	\N	{"addresses":{"pager":"reader-33"}}
reader-34	reader-34\n\nreader-34	\N	{"addresses":{"pager":"reader-34"}}
reader-35	reader-35\n\nreader-35	\N	{"addresses":{"pager":"reader-35"}}
reader-36	reader-36\n\nreader-36	\N	{"addresses":{"pager":"reader-36"}}
reader-37	reader-37\n\nreader-37	\N	{"addresses":{"pager":"reader-37"}}
reader-38	reader-38\n\nreader-38	\N	{"addresses":{"pager":"reader-38"}}
reader-39	reader-39\n\nreader-39	\N	{"addresses":{"pager":"reader-39"}}
reader-40	reader-40\n\nreader-40	\N	{"addresses":{"pager":"reader-40"}}
reader-41	reader-41\n\nreader-41	\N	{"addresses":{"pager":"reader-41"}}
reader-42	reader-42\n\nreader-42	\N	{"addresses":{"pager":"reader-42"}}
reader-43	reader-43\n\nreader-43	\N	{"addresses":{"pager":"reader-43"}}
reader-44	reader-44\n\nreader-44	\N	{"addresses":{"pager":"reader-44"}}
reader-45	reader-45\n\nreader-45	\N	{"addresses":{"pager":"reader-45"}}
reader-46	reader-46\n\nreader-46	\N	{"addresses":{"pager":"reader-46"}}
reader-47	reader-47\n\nreader-47	\N	{"addresses":{"pager":"reader-47"}}
reader-48	reader-48\n\nreader-48	\N	{"addresses":{"pager":"reader-48"}}
reader-49	reader-49\n\nreader-49	\N	{"addresses":{"pager":"reader-49"}}
reader-50	reader-50\n\nreader-50	\N	{"addresses":{"pager":"reader-50"}}
reader-51	reader-51\n\nreader-51	\N	{"addresses":{"pager":"reader-51"}}
reader-52	reader-52\n\nreader-52	\N	{"addresses":{"pager":"reader-52"}}
reader-53	reader-53\n\nreader-53	\N	{"addresses":{"pager":"reader-53"}}
reader-54	reader-54\n\nreader-54	\N	{"addresses":{"pager":"reader-54"}}
reader-55	reader-55\n\nreader-55	\N	{"addresses":{"pager":"reader-55"}}
reader-56	reader-56\n\nreader-56	\N	{"addresses":{"pager":"reader-56"}}
reader-57	reader-57\n\nreader-57	\N	{"addresses":{"pager":"reader-57"}}
reader-58	reader-58\n\nreader-58	\N	{"addresses":{"pager":"reader-58"}}
reader-59	reader-59\n\nreader-59	\N	{"addresses":{"pager":"reader-59"}}
reader-60	reader-60\n\nreader-60	\N	{"addresses":{"pager":"reader-60"}}
reader-61	reader-61\n\nreader-61	\N	{"addresses":{"pager":"reader-61"}}
reader-62	reader-62\n\nreader-62	\N	{"addresses":{"pager":"reader-62"}}
reader-63	reader-63\n\nreader-63	\N	{"addresses":{"pager":"reader-63"}}
reader-64	reader-64\n\nreader-64	\N	{"addresses":{"pager":"reader-64"}}
reader-65	reader-65\n\nreader-65	\N	{"addresses":{"pager":"reader-65"}}
reader-66	reader-66\n\nreader-66	\N	{"addresses":{"pager":"reader-66"}}
reader-67	reader-67\n\nreader-67	\N	{"addresses":{"pager":"reader-67"}}
reader-68	reader-68\n\nreader-68	\N	{"addresses":{"pager":"reader-68"}}
reader-69	reader-69\n\nreader-69	\N	{"addresses":{"pager":"reader-69"}}
reader-70	reader-70\n\nreader-70	\N	{"addresses":{"pager":"reader-70"}}
reader-71	reader-71\n\nreader-71	\N	{"addresses":{"pager":"reader-71"}}
reader-72	reader-72\n\nreader-72	\N	{"addresses":{"pager":"reader-72"}}
reader-73	reader-73\n\nreader-73	\N	{"addresses":{"pager":"reader-73"}}
reader-74	reader-74\n\nreader-74	\N	{"addresses":{"pager":"reader-74"}}
reader-75	reader-75\n\nreader-75	\N	{"addresses":{"pager":"reader-75"}}
reader-76	reader-76\n\nreader-76	\N	{"addresses":{"pager":"reader-76"}}
reader-77	reader-77\n\nreader-77	\N	{"addresses":{"pager":"reader-77"}}
reader-78	reader-78\n\nreader-78	\N	{"addresses":{"pager":"reader-78"}}
reader-79	reader-79\n\nreader-79	\N	{"addresses":{"pager":"reader-79"}}
reader-80	reader-80\n\nreader-80	\N	{"addresses":{"pager":"reader-80"}}
reader-81	reader-81\n\nreader-81	\N	{"addresses":{"pager":"reader-81"}}
reader-82	reader-82\n\nreader-82	\N	{"addresses":{"pager":"reader-82"}}
reader-83	reader-83\n\nreader-83	\N	{"addresses":{"pager":"reader-83"}}
reader-138	reader-138\n\nreader-138	\N	{"addresses":{"pager":"reader-138"}}
reader-139	reader-139\n\nreader-139	\N	{"addresses":{"pager":"reader-139"}}
reader-140	reader-140\n\nreader-140	\N	{"addresses":{"pager":"reader-140"}}
reader-141	reader-141\n\nreader-141	\N	{"addresses":{"pager":"reader-141"}}
reader-142	reader-142\n\nreader-142	\N	{"addresses":{"pager":"reader-142"}}
reader-143	reader-143\n\nreader-143	\N	{"addresses":{"pager":"reader-143"}}
reader-144	reader-144\n\nreader-144	\N	{"addresses":{"pager":"reader-144"}}
reader-145	reader-145\n\nreader-145	\N	{"addresses":{"pager":"reader-145"}}
reader-146	reader-146\n\nreader-146	\N	{"addresses":{"pager":"reader-146"}}
reader-147	reader-147\n\nreader-147	\N	{"addresses":{"pager":"reader-147"}}
reader-148	reader-148\n\nreader-148	\N	{"addresses":{"pager":"reader-148"}}
reader-149	reader-149\n\nreader-149	\N	{"addresses":{"pager":"reader-149"}}
reader-152	reader-152\n\nreader-152	\N	{"addresses":{"pager":"reader-152"}}
reader-153	reader-153\n\nreader-153	\N	{"addresses":{"pager":"reader-153"}}
reader-154	reader-154\n\nreader-154	\N	{"addresses":{"pager":"reader-154"}}
reader-155	reader-155\n\nreader-155	\N	{"addresses":{"pager":"reader-155"}}
reader-156	reader-156\n\nreader-156	\N	{"addresses":{"pager":"reader-156"}}
reader-157	reader-157\n\nreader-157	\N	{"addresses":{"pager":"reader-157"}}
reader-158	reader-158\n\nreader-158	\N	{"addresses":{"pager":"reader-158"}}
reader-159	reader-159\n\nreader-159	\N	{"addresses":{"pager":"reader-159"}}
reader-160	reader-160\n\nreader-160	\N	{"addresses":{"pager":"reader-160"}}
reader-161	reader-161\n\nreader-161	\N	{"addresses":{"pager":"reader-161"}}
reader-162	reader-162\n\nreader-162	\N	{"addresses":{"pager":"reader-162"}}
reader-163	reader-163\n\nreader-163	\N	{"addresses":{"pager":"reader-163"}}
reader-164	reader-164\n\nreader-164	\N	{"addresses":{"pager":"reader-164"}}
reader-165	reader-165\n\nreader-165	\N	{"addresses":{"pager":"reader-165"}}
reader-166	reader-166\n\nreader-166	\N	{"addresses":{"pager":"reader-166"}}
reader-167	reader-167\n\nreader-167	\N	{"addresses":{"pager":"reader-167"}}
reader-168	reader-168\n\nreader-168	\N	{"addresses":{"pager":"reader-168"}}
reader-169	reader-169\n\nreader-169	\N	{"addresses":{"pager":"reader-169"}}
reader-170	reader-170\n\nreader-170	\N	{"addresses":{"pager":"reader-170"}}
reader-171	reader-171\n\nreader-171	\N	{"addresses":{"pager":"reader-171"}}
reader-172	reader-172\n\nreader-172	\N	{"addresses":{"pager":"reader-172"}}
reader-173	reader-173\n\nreader-173	\N	{"addresses":{"pager":"reader-173"}}
reader-174	reader-174\n\nreader-174	\N	{"addresses":{"pager":"reader-174"}}
reader-175	reader-175\n\nreader-175	\N	{"addresses":{"pager":"reader-175"}}
reader-84	reader-84\n\nreader-84	\N	{"addresses":{"pager":"reader-84"}}
reader-85	reader-85\n\nreader-85	\N	{"addresses":{"pager":"reader-85"}}
reader-86	reader-86\n\nreader-86	\N	{"addresses":{"pager":"reader-86"}}
reader-87	reader-87\n\nreader-87	\N	{"addresses":{"pager":"reader-87"}}
reader-88	reader-88\n\nreader-88	\N	{"addresses":{"pager":"reader-88"}}
reader-89	reader-89\n\nreader-89	\N	{"addresses":{"pager":"reader-89"}}
reader-90	reader-90\n\nreader-90	\N	{"addresses":{"pager":"reader-90"}}
reader-91	reader-91\n\nreader-91	\N	{"addresses":{"pager":"reader-91"}}
reader-92	reader-92\n\nreader-92	\N	{"addresses":{"pager":"reader-92"}}
reader-93	reader-93\n\nreader-93	\N	{"addresses":{"pager":"reader-93"}}
reader-94	reader-94\n\nreader-94	\N	{"addresses":{"pager":"reader-94"}}
reader-95	reader-95\n\nreader-95	\N	{"addresses":{"pager":"reader-95"}}
reader-103	reader-103\n\nreader-103	\N	{"addresses":{"pager":"reader-103"}}
reader-104	reader-104\n\nreader-104	\N	{"addresses":{"pager":"reader-104"}}
reader-105	reader-105\n\nreader-105	\N	{"addresses":{"pager":"reader-105"}}
reader-106	reader-106\n\nreader-106	\N	{"addresses":{"pager":"reader-106"}}
reader-107	reader-107\n\nreader-107	\N	{"addresses":{"pager":"reader-107"}}
reader-108	reader-108\n\nreader-108	\N	{"addresses":{"pager":"reader-108"}}
reader-109	reader-109\n\nreader-109	\N	{"addresses":{"pager":"reader-109"}}
reader-110	reader-110\n\nreader-110	\N	{"addresses":{"pager":"reader-110"}}
reader-111	reader-111\n\nreader-111	\N	{"addresses":{"pager":"reader-111"}}
reader-112	reader-112\n\nreader-112	\N	{"addresses":{"pager":"reader-112"}}
reader-113	reader-113\n\nreader-113	\N	{"addresses":{"pager":"reader-113"}}
reader-114	reader-114\n\nreader-114	\N	{"addresses":{"pager":"reader-114"}}
reader-115	reader-115\n\nreader-115	\N	{"addresses":{"pager":"reader-115"}}
reader-116	reader-116\n\nreader-116	\N	{"addresses":{"pager":"reader-116"}}
reader-117	reader-117\n\nreader-117	\N	{"addresses":{"pager":"reader-117"}}
reader-118	reader-118\n\nreader-118	\N	{"addresses":{"pager":"reader-118"}}
reader-119	reader-119\n\nreader-119	\N	{"addresses":{"pager":"reader-119"}}
reader-120	reader-120\n\nreader-120	\N	{"addresses":{"pager":"reader-120"}}
reader-121	reader-121\n\nreader-121	\N	{"addresses":{"pager":"reader-121"}}
reader-122	reader-122\n\nreader-122	\N	{"addresses":{"pager":"reader-122"}}
reader-123	reader-123\n\nreader-123	\N	{"addresses":{"pager":"reader-123"}}
reader-124	reader-124\n\nreader-124	\N	{"addresses":{"pager":"reader-124"}}
reader-125	reader-125\n\nreader-125	\N	{"addresses":{"pager":"reader-125"}}
reader-126	reader-126\n\nreader-126	\N	{"addresses":{"pager":"reader-126"}}
reader-127	reader-127\n\nreader-127	\N	{"addresses":{"pager":"reader-127"}}
reader-128	reader-128\n\nreader-128	\N	{"addresses":{"pager":"reader-128"}}
reader-129	reader-129\n\nreader-129	\N	{"addresses":{"pager":"reader-129"}}
reader-130	reader-130\n\nreader-130	\N	{"addresses":{"pager":"reader-130"}}
reader-131	reader-131\n\nreader-131	\N	{"addresses":{"pager":"reader-131"}}
reader-132	reader-132\n\nreader-132	\N	{"addresses":{"pager":"reader-132"}}
reader-176	reader-176\n\nreader-176	\N	{"addresses":{"pager":"reader-176"}}
reader-177	reader-177\n\nreader-177	\N	{"addresses":{"pager":"reader-177"}}
reader-178	reader-178\n\nreader-178	\N	{"addresses":{"pager":"reader-178"}}
reader-179	reader-179\n\nreader-179	\N	{"addresses":{"pager":"reader-179"}}
reader-180	reader-180\n\nreader-180	\N	{"addresses":{"pager":"reader-180"}}
reader-181	reader-181\n\nreader-181	\N	{"addresses":{"pager":"reader-181"}}
reader-182	reader-182\n\nreader-182	\N	{"addresses":{"pager":"reader-182"}}
reader-183	reader-183\n\nreader-183	\N	{"addresses":{"pager":"reader-183"}}
reader-184	reader-184\n\nreader-184	\N	{"addresses":{"pager":"reader-184"}}
reader-185	reader-185\n\nreader-185	\N	{"addresses":{"pager":"reader-185"}}
reader-186	reader-186\n\nreader-186	\N	{"addresses":{"pager":"reader-186"}}
reader-187	reader-187\n\nreader-187	\N	{"addresses":{"pager":"reader-187"}}
reader-188	reader-188\n\nreader-188	\N	{"addresses":{"pager":"reader-188"}}
reader-189	reader-189\n\nreader-189	\N	{"addresses":{"pager":"reader-189"}}
reader-190	reader-190\n\nreader-190	\N	{"addresses":{"pager":"reader-190"}}
reader-191	reader-191\n\nreader-191	\N	{"addresses":{"pager":"reader-191"}}
reader-192	reader-192\n\nreader-192	\N	{"addresses":{"pager":"reader-192"}}
reader-193	reader-193\n\nreader-193	\N	{"addresses":{"pager":"reader-193"}}
reader-194	reader-194\n\nreader-194	\N	{"addresses":{"pager":"reader-194"}}
reader-195	reader-195\n\nreader-195	\N	{"addresses":{"pager":"reader-195"}}
reader-197	reader-197\n\nreader-197	\N	{"addresses":{"pager":"reader-197"}}
reader-198	reader-198\n\nreader-198	\N	{"addresses":{"pager":"reader-198"}}
reader-199	reader-199\n\nreader-199	\N	{"addresses":{"pager":"reader-199"}}
reader-96	reader-96\n\nreader-96	\N	{"addresses":{"pager":"reader-96"}}
reader-97	reader-97\n\nreader-97	\N	{"addresses":{"pager":"reader-97"}}
reader-98	reader-98\n\nreader-98	\N	{"addresses":{"pager":"reader-98"}}
reader-99	reader-99\n\nreader-99	\N	{"addresses":{"pager":"reader-99"}}
reader-100	reader-100\n\nreader-100	\N	{"addresses":{"pager":"reader-100"}}
reader-101	reader-101\n\nreader-101	\N	{"addresses":{"pager":"reader-101"}}
reader-102	reader-102\n\nreader-102	\N	{"addresses":{"pager":"reader-102"}}
reader-133	reader-133\n\nreader-133	\N	{"addresses":{"pager":"reader-133"}}
reader-134	reader-134\n\nreader-134	\N	{"addresses":{"pager":"reader-134"}}
reader-135	reader-135\n\nreader-135	\N	{"addresses":{"pager":"reader-135"}}
reader-136	reader-136\n\nreader-136	\N	{"addresses":{"pager":"reader-136"}}
reader-137	reader-137\n\nreader-137	\N	{"addresses":{"pager":"reader-137"}}
reader-196	reader-196\n\nreader-196	\N	{"addresses":{"pager":"reader-196"}}
reader-150	reader-150\n\nreader-150	\N	{"addresses":{"pager":"reader-150"}}
reader-151	reader-151\n\nreader-151	\N	{"addresses":{"pager":"reader-151"}}
\.


--
-- Data for Name: suppressions; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.suppressions (seq, id, address, channel, cause, message, created_at) FROM stdin;
1	01a2918b-fbe7-7db2-9838-6c47ec73fe4e	gone@example.com	email	bounced	127.0.0.1:39271 answered 550 5.1.1 Refused:	1797738200029
\.


--
-- Data for Name: tallies; Type: TABLE DATA; Schema: tocsin; Owner: -
--

COPY tocsin.tallies (minute, channel, sent, failed) FROM stdin;
1797738180000	chat	1	0
1797738180000	email	1	1
1797738180000	pager	1	0
1797738180000	sms	1	0
\.


--
-- Name: bullmq_jid_3a32aaf26709adea17e488d6437ce7eb; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.bullmq_jid_3a32aaf26709adea17e488d6437ce7eb', 4, true);


--
-- Name: bullmq_jid_4abb37a631794d12413738ffac7d6b69; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.bullmq_jid_4abb37a631794d12413738ffac7d6b69', 1, true);


--
-- Name: bullmq_jid_c094174a5eb3fc56c7f26d7092ea1d95; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.bullmq_jid_c094174a5eb3fc56c7f26d7092ea1d95', 7, true);


--
-- Name: bullmq_jid_d33f64638c54fa7b058d1c7bbe33f159; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.bullmq_jid_d33f64638c54fa7b058d1c7bbe33f159', 11, true);


--
-- Name: event_seq; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.event_seq', 82, true);


--
-- Name: job_seq; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.job_seq', 23, true);


--
-- Name: relay_inbox_id_seq; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.relay_inbox_id_seq', 1, false);


--
-- Name: relay_mid_seq; Type: SEQUENCE SET; Schema: bullmq; Owner: -
--

SELECT pg_catalog.setval('bullmq.relay_mid_seq', 1, false);


--
-- Name: alerts_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.alerts_seq_seq', 4, true);


--
-- Name: deliveries_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.deliveries_seq_seq', 126, true);


--
-- Name: expansions_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.expansions_seq_seq', 3, true);


--
-- Name: idempotency_keys_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.idempotency_keys_seq_seq', 2, true);


--
-- Name: notifications_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.notifications_seq_seq', 19, true);


--
-- Name: receipts_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.receipts_seq_seq', 1, true);


--
-- Name: suppressions_seq_seq; Type: SEQUENCE SET; Schema: tocsin; Owner: -
--

SELECT pg_catalog.setval('tocsin.suppressions_seq_seq', 1, true);


--
-- Name: dedup_next dedup_next_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.dedup_next
    ADD CONSTRAINT dedup_next_pkey PRIMARY KEY (queue, dedup_id);


--
-- Name: dedup dedup_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.dedup
    ADD CONSTRAINT dedup_pkey PRIMARY KEY (queue, dedup_id);


--
-- Name: event event_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.event
    ADD CONSTRAINT event_pkey PRIMARY KEY (queue, id);


--
-- Name: job_dependency job_dependency_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_pkey PRIMARY KEY (parent_queue, parent_id, child_key);


--
-- Name: job_log job_log_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_pkey PRIMARY KEY (queue, job_id, idx);


--
-- Name: job job_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (queue, id);


--
-- Name: meta meta_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.meta
    ADD CONSTRAINT meta_pkey PRIMARY KEY (queue, field);


--
-- Name: metrics metrics_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.metrics
    ADD CONSTRAINT metrics_pkey PRIMARY KEY (queue, kind);


--
-- Name: migration migration_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.migration
    ADD CONSTRAINT migration_pkey PRIMARY KEY (version);


--
-- Name: rate_limit rate_limit_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.rate_limit
    ADD CONSTRAINT rate_limit_pkey PRIMARY KEY (queue);


--
-- Name: relay_inbox relay_inbox_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_pkey PRIMARY KEY (id);


--
-- Name: relay_node relay_node_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_node
    ADD CONSTRAINT relay_node_pkey PRIMARY KEY (ns, node_id);


--
-- Name: relay_retained relay_retained_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_retained
    ADD CONSTRAINT relay_retained_pkey PRIMARY KEY (ns, topic);


--
-- Name: relay_subscription relay_subscription_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_pkey PRIMARY KEY (ns, pattern, node_id, endpoint_id);


--
-- Name: scheduler scheduler_pkey; Type: CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.scheduler
    ADD CONSTRAINT scheduler_pkey PRIMARY KEY (queue, scheduler_id);


--
-- Name: alerts alerts_id_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.alerts
    ADD CONSTRAINT alerts_id_key UNIQUE (id);


--
-- Name: alerts alerts_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (seq);


--
-- Name: attempts attempts_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (delivery_seq, number);


--
-- Name: deliveries deliveries_id_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.deliveries
    ADD CONSTRAINT deliveries_id_key UNIQUE (id);


--
-- Name: deliveries deliveries_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (seq);


--
-- Name: expansions expansions_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.expansions
    ADD CONSTRAINT expansions_pkey PRIMARY KEY (seq);


--
-- Name: flows flows_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.flows
    ADD CONSTRAINT flows_pkey PRIMARY KEY (channel);


--
-- Name: heartbeats heartbeats_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.heartbeats
    ADD CONSTRAINT heartbeats_pkey PRIMARY KEY (name);


--
-- Name: idempotency_keys idempotency_keys_key_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.idempotency_keys
    ADD CONSTRAINT idempotency_keys_key_key UNIQUE (key);


--
-- Name: idempotency_keys idempotency_keys_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (seq);


--
-- Name: installation installation_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (name);


--
-- Name: memberships memberships_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (topic, subscriber_id);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);


--
-- Name: notifications notifications_id_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.notifications
    ADD CONSTRAINT notifications_id_key UNIQUE (id);


--
-- Name: notifications notifications_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.notifications
    ADD CONSTRAINT notifications_pkey PRIMARY KEY (seq);


--
-- Name: receipts receipts_key_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.receipts
    ADD CONSTRAINT receipts_key_key UNIQUE (key);


--
-- Name: receipts receipts_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.receipts
    ADD CONSTRAINT receipts_pkey PRIMARY KEY (seq);


--
-- Name: subscribers subscribers_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.subscribers
    ADD CONSTRAINT subscribers_pkey PRIMARY KEY (id);


--
-- Name: suppressions suppressions_address_channel_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.suppressions
    ADD CONSTRAINT suppressions_address_channel_key UNIQUE (address, channel);


--
-- Name: suppressions suppressions_id_key; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.suppressions
    ADD CONSTRAINT suppressions_id_key UNIQUE (id);


--
-- Name: suppressions suppressions_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.suppressions
    ADD CONSTRAINT suppressions_pkey PRIMARY KEY (seq);


--
-- Name: tallies tallies_pkey; Type: CONSTRAINT; Schema: tocsin; Owner: -
--

ALTER TABLE ONLY tocsin.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (minute, channel);


--
-- Name: dedup_expire_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX dedup_expire_idx ON bullmq.dedup USING btree (queue, expire_at_ms) WHERE (expire_at_ms IS NOT NULL);


--
-- Name: dedup_job_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX dedup_job_idx ON bullmq.dedup USING btree (queue, job_id);


--
-- Name: dep_child_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX dep_child_idx ON bullmq.job_dependency USING btree (child_queue, child_id);


--
-- Name: dep_parent_status_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX dep_parent_status_idx ON bullmq.job_dependency USING btree (parent_queue, parent_id, status);


--
-- Name: job_active_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_active_idx ON bullmq.job USING btree (queue, locked_until_ms) WHERE (state = 'active'::bullmq.job_state);


--
-- Name: job_delayed_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_delayed_idx ON bullmq.job USING btree (queue, process_at_ms) WHERE (state = 'delayed'::bullmq.job_state);


--
-- Name: job_finished_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_finished_idx ON bullmq.job USING btree (queue, state, finished_at_ms) WHERE (state = ANY (ARRAY['completed'::bullmq.job_state, 'failed'::bullmq.job_state]));


--
-- Name: job_parent_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_parent_idx ON bullmq.job USING btree (parent_queue, parent_id) WHERE (parent_id IS NOT NULL);


--
-- Name: job_ready_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_ready_idx ON bullmq.job USING btree (queue, priority, seq) WHERE (state = 'waiting'::bullmq.job_state);


--
-- Name: job_scheduler_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_scheduler_idx ON bullmq.job USING btree (queue, scheduler_id) WHERE (scheduler_id IS NOT NULL);


--
-- Name: job_waiting_children_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX job_waiting_children_idx ON bullmq.job USING btree (queue, seq) WHERE (state = 'waiting-children'::bullmq.job_state);


--
-- Name: relay_inbox_node_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_inbox_node_idx ON bullmq.relay_inbox USING btree (ns, node_id, id);


--
-- Name: relay_node_lease_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_node_lease_idx ON bullmq.relay_node USING btree (lease_until);


--
-- Name: relay_node_registered_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_node_registered_idx ON bullmq.relay_node USING btree (ns, registered_at);


--
-- Name: relay_retained_expiry_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_retained_expiry_idx ON bullmq.relay_retained USING btree (expires_at);


--
-- Name: relay_subscription_endpoint_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_subscription_endpoint_idx ON bullmq.relay_subscription USING btree (ns, node_id, endpoint_id);


--
-- Name: relay_subscription_root_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX relay_subscription_root_idx ON bullmq.relay_subscription USING btree (ns, root);


--
-- Name: scheduler_next_idx; Type: INDEX; Schema: bullmq; Owner: -
--

CREATE INDEX scheduler_next_idx ON bullmq.scheduler USING btree (queue, next_run_ms);


--
-- Name: alerts_by_notification; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX alerts_by_notification ON tocsin.alerts USING btree (notification_id);


--
-- Name: alerts_open; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX alerts_open ON tocsin.alerts USING btree (seq) WHERE (level > 0);


--
-- Name: attempts_by_provider_id; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX attempts_by_provider_id ON tocsin.attempts USING btree (provider_id) WHERE (provider_id IS NOT NULL);


--
-- Name: deliveries_by_address; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_by_address ON tocsin.deliveries USING btree (address, seq) WHERE (address IS NOT NULL);


--
-- Name: deliveries_by_carrier; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_by_carrier ON tocsin.deliveries USING btree (merged_into, seq) WHERE (merged_into IS NOT NULL);


--
-- Name: deliveries_by_line; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_by_line ON tocsin.deliveries USING btree (line, ready_at) WHERE (line IS NOT NULL);


--
-- Name: deliveries_by_notification; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_by_notification ON tocsin.deliveries USING btree (notification_id, seq);


--
-- Name: deliveries_by_subscriber; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_by_subscriber ON tocsin.deliveries USING btree (subscriber_id, seq) WHERE (subscriber_id IS NOT NULL);


--
-- Name: deliveries_expiring; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_expiring ON tocsin.deliveries USING btree (expires_at) WHERE ((status = 'queued'::text) AND (expires_at IS NOT NULL));


--
-- Name: deliveries_failed; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_failed ON tocsin.deliveries USING btree (seq) WHERE (status = 'failed'::text);


--
-- Name: deliveries_in_digest; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_in_digest ON tocsin.deliveries USING btree (digest) WHERE ((digest IS NOT NULL) AND (attempt = 0) AND (ended_at IS NULL));


--
-- Name: deliveries_in_line; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_in_line ON tocsin.deliveries USING btree (line, seq) WHERE ((line IS NOT NULL) AND (ended_at IS NULL));


--
-- Name: deliveries_queued; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_queued ON tocsin.deliveries USING btree (channel, priority, due_at, seq) WHERE (status = 'queued'::text);


--
-- Name: deliveries_sending; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_sending ON tocsin.deliveries USING btree (channel) WHERE (status = 'sending'::text);


--
-- Name: deliveries_unsent; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX deliveries_unsent ON tocsin.deliveries USING btree (notification_id, status, seq) WHERE (status <> ALL (ARRAY['sending'::text, 'sent'::text]));


--
-- Name: expansions_by_alert; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX expansions_by_alert ON tocsin.expansions USING btree (alert_id) WHERE (alert_id IS NOT NULL);


--
-- Name: expansions_by_notification; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX expansions_by_notification ON tocsin.expansions USING btree (notification_id);


--
-- Name: expansions_by_time; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX expansions_by_time ON tocsin.expansions USING btree (due_at);


--
-- Name: memberships_by_subscriber; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX memberships_by_subscriber ON tocsin.memberships USING btree (subscriber_id, topic);


--
-- Name: notifications_by_acknowledger; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX notifications_by_acknowledger ON tocsin.notifications USING btree (acked_by) WHERE (acked_by IS NOT NULL);


--
-- Name: notifications_by_key; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX notifications_by_key ON tocsin.notifications USING btree (key, seq) WHERE (key IS NOT NULL);


--
-- Name: receipts_unsettled; Type: INDEX; Schema: tocsin; Owner: -
--

CREATE INDEX receipts_unsettled ON tocsin.receipts USING btree (due_at) WHERE (due_at IS NOT NULL);


--
-- Name: job_dependency job_dependency_parent_queue_parent_id_fkey; Type: FK CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_parent_queue_parent_id_fkey FOREIGN KEY (parent_queue, parent_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;


--
-- Name: job_log job_log_queue_job_id_fkey; Type: FK CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_queue_job_id_fkey FOREIGN KEY (queue, job_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;


--
-- Name: relay_inbox relay_inbox_ns_node_id_fkey; Type: FK CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;


--
-- Name: relay_subscription relay_subscription_ns_node_id_fkey; Type: FK CONSTRAINT; Schema: bullmq; Owner: -
--

ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


