// A macro cannot be left while a record of this visit has an empty not-null field. Its `leave` hook checks one record.
#include "application.h"

static bool leave_hook_passes(void) {
  macro_run(macro.on_leave);
  return !run.is_refused && !dialog.kind;
}

// Goes to the first added record that the hook refuses, if there is one.
static bool added_records_pass(uint8_t table) {
  store_record before[2], at = records.added[table].lowest - 1, highest = records.added[table].highest;
  while (highest >= 0 && at < highest) {
    view_open_all(table);
    walker = at;
    if (!view_next() || (at = walker) > highest) break;
    bytes_copy(before, records.current, sizeof before);
    records.current[table] = at;
    records.current[table ^ 1] = STORE_NO_RECORD;
    bool passes = leave_hook_passes();
    bytes_copy(records.current, before, sizeof before);
    if (passes) continue;
    walker = at;
    records_move_to_walker(table);
    return false;
  }
  return true;
}

// An older record counts only if the user has searched for it: one that merely shows must not force a value.
bool macro_may_leave(void) {
  return added_records_pass(STORE_TABLE) && added_records_pass(STORE_LOG) && (!records.was_found || leave_hook_passes());
}
