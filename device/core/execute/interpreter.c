#include "run.h"

run_state run;
uint8_t accumulator[TEXT_SIZE];
// The current records as they were when the transaction began.
static store_record committed[2];

void run_start(hds_u24 address) {
  bytes_clear(&run, sizeof run);
  run.pc = address;
  run.entry_column = STORE_NO_COLUMN;
  *accumulator = 0;
}

void run_load(void) {
  text_save(accumulator);
  run.flag = text_length;
}

void run_recall(void) { text_set(accumulator); }

void run_refuse(uint8_t warning) {
  notices_warn(warning);
  run.is_refused = true;
  run.flag = false;
}

void run_end(void) { run.pc = NOWHERE; }

static void begin_transaction(void) { bytes_copy(committed, records.current, sizeof committed); }

void run_commit(void) {
  store_commit();
  begin_transaction();
}

void run_abort(void) {
  store_rollback();
  bytes_copy(records.current, committed, sizeof committed);
  run.has_missed = run.changes_record;
  run.is_looping = false;
  run.is_refused = true;
  run_end();
  dialog_close();
}

static void execute_control(void) {
  bool is_taken = op.mode == JUMP_ALWAYS || run.flag == (op.mode == JUMP_IF);
  if (op.code == OP_ABORT) {
    run_abort();
  } else if (op.code == OP_RETURN) {
    if (is_taken) run.pc = run.depth ? run.stack[--run.depth] : NOWHERE;
  } else if (is_taken) {
    if (op.code == OP_CALL) {
      if (run.depth == MAX_CALL_DEPTH) store_invalid();
      run.stack[run.depth++] = run.pc;
    }
    run.pc = op.target;
  }
}

static void execute(void) {
  op.next = run.pc;
  instruction_decode();
  run.pc = op.next;
  if (!(op.during & (run.is_drawing ? DURING_DRAWING : DURING_ACTING))) store_invalid();
  if (!run.is_drawing) records.known_place = 0;
  if (op.column != STORE_NO_COLUMN) column_choose(op.column);
  run_recall();
  if (op.code <= OP_ABORT) execute_control();
  execute_text();
  execute_records();
  execute_devices();
  execute_drawing();
  execute_asking();
}

static void interpret(void) {
  if (run.entry_column != STORE_NO_COLUMN && !dialog.kind) {
    column_choose(run.entry_column);
    field_store(true);
  }
  // The allowance is paid out a record at a time, since the whole of it may not fit 32 bits.
  store_record allowances = store_count(STORE_TABLE) + store_count(STORE_LOG);
  uint32_t budget = BUDGET_BASE + BUDGET_PER_PROGRAM_BYTE * (uint32_t)store_program_length();
  while (run.pc != NOWHERE && (run.is_drawing || !dialog.kind)) {
    if (budget) {
      budget--;
      execute();
    } else {
      if (!allowances--) hds_raise(STORE_FAULT_BUDGET);
      budget = program.record_allowance;
    }
  }
  loop_end();
  run_commit();
}

void run_proceed(void) {
  begin_transaction();
  uint8_t reason = attempt(interpret);
  if (reason == STORE_FULL) {
    run_abort();
    // What the run has said so far, such as that it is creating a record, is no longer true.
    notices_clear();
    signals_play(PATTERN_NO_TAG);
    notices_warn(FIXED_W_NOT_FREE_MEMORY);
  } else if (reason) {
    hds_raise(reason);
  }
  if (run.has_missed) records_leave_all();
  if (run.has_borrowed_line) lines_apply_settings();
  run.has_missed = run.has_borrowed_line = false;
}
