// Transactions, the jobs that outlast one, and mounting.
#include "tables.h"

static void set_job(uint8_t job, uint8_t first, uint8_t second, store_record record) {
  volume_root.job = job;
  volume_root.job_first = first;
  volume_root.job_second = second;
  volume_root.job_record.value = record;
}

static void end_job(void) { set_job(STORE_JOB_NONE, 0, 0, 0); }

HDS_NOINLINE store_record store_draft(void) {
  return volume_root.job == STORE_JOB_DRAFT ? volume_root.job_record.value : STORE_NO_RECORD;
}

uint8_t store_draft_table(void) { return volume_root.job_first; }

void store_set_draft(uint8_t table, store_record record) {
  if (record == STORE_NO_RECORD) end_job();
  else set_job(STORE_JOB_DRAFT, table, 0, record);
}

void store_remove(uint8_t table, store_record record) {
  tables_remove(table, record);
  if (store_draft() == record && store_draft_table() == table) end_job();
}

void store_commit(void) {
  tables_settle();
  if (volume_commit()) index_compact_leaves();
}

void store_rollback(void) {
  tables_forget();
  volume_rollback();
  anchor_load_vectors();
}

static bool is_zero(const uint8_t *bytes, uint8_t from) {
  while (from < STORE_MAX_VALUE_BYTES)
    if (bytes[from++]) return false;
  return true;
}

HDS_NOINLINE static void remove_related(store_record record, uint8_t table_column, uint8_t log_column) {
  uint8_t key[STORE_MAX_VALUE_BYTES];
  bytes_clear(key, sizeof key);
  store_get(table_column, record, key);
  if (is_zero(key, layout_identity_start()) || !is_zero(key, store_width(log_column))) return;
  store_view view;
  view.table = STORE_LOG;
  view.sort_column = STORE_NO_COLUMN;
  view.condition_count = 1;
  view.conditions[0] = (store_condition){log_column, key};
  for (store_record found = STORE_NO_RECORD; (found = store_step(&view, found, 1)) >= 0;) {
    tables_remove(STORE_LOG, found);
    volume_commit();
  }
}

// Does the root's job, from wherever a power cut left it.
static void finish_job(void) {
  uint8_t job = volume_root.job, table = volume_root.job_first;
  store_record record = volume_root.job_record.value;
  if (job == STORE_JOB_NONE) return;
  if (job == STORE_JOB_REMOVE_RELATED) {
    remove_related(record, volume_root.job_first, volume_root.job_second);
    table = STORE_TABLE;
  }
  if (job == STORE_JOB_CLEAR) tables_release(table);
  else tables_remove(table, record);
  end_job();
  volume_commit();
}

static void run_job(void) {
  volume_commit();
  finish_job();
  index_compact_leaves();
}

void store_clear(uint8_t table) {
  tables_settle();
  layout_choose_table(table);
  bytes_clear(volume_counts, sizeof *volume_counts);
  set_job(STORE_JOB_CLEAR, table, 0, 0);
  run_job();
}

void store_remove_with_related(store_record record, uint8_t table_column, uint8_t log_column) {
  tables_settle();
  layout_choose_table(STORE_TABLE);
  row_check_live(record);
  set_job(STORE_JOB_REMOVE_RELATED, table_column, log_column, record);
  run_job();
}

static void check_trees(void) {
  for (uint8_t anchor = 0; anchor < STORE_VECTOR_ANCHORS; anchor++) {
    path_open(anchor, STORE_PAGE_NUMBER_BYTES);
    tree_check();
  }
  for (uint8_t column = 0; column < layout_all_columns(); column++) {
    layout_choose(column);
    if (!layout_column.index_anchor) continue;
    index_open();
    tree_check();
  }
}

// Checks everything but the records, which are checked as they are used.
void store_mount(void) {
  volume_mounting = true;
  layout_open();
  volume_open();
  store_rollback();
  variables_check();
  for (uint8_t column = 0; column < layout_all_columns(); column++) {
    layout_choose(column);
    if (layout_column.dictionary_anchor) dictionary_check();
  }
  // A table that is half cleared still lists pages that it has given up.
  if (volume_root.job == STORE_JOB_CLEAR) finish_job();
  check_trees();
  finish_job();
  volume_mounting = false;
}
