// One run of bytecode, from an event to the outermost RETURN, and what its instructions set and read of the open
// macro. vm/execute/ is the same in TypeScript.
#ifndef HDS_RUN_H
#define HDS_RUN_H

#include "../dialogs/dialog.h"
#include "../io/io.h"

// A screen is drawn while another run waits, so this much of that run is put aside meanwhile.
typedef struct {
  hds_u24 pc, stack[MAX_CALL_DEPTH];
  uint8_t depth;
  // The column of an EDIT, which stores its entry without bytecode.
  uint8_t entry_column;
  bool flag, is_drawing, is_selecting, is_looping, has_borrowed_line;
  // Something was not stored, so a move that was to follow must not.
  bool is_refused;
  // The user means to go on with another record, so undoing the run must not go back to the earlier one.
  bool changes_record;
  // That record was not reached. No record is current once the run ends or waits.
  bool has_missed;
  uint32_t loop_count;
} run_state;
extern run_state run;
// The register A.
extern uint8_t accumulator[TEXT_SIZE];

// What drawing a screen has found out about it.
typedef struct {
  uint8_t widgets;
  // One more than the place of the first field that a scale fills, or 0.
  uint8_t after_first_scale;
  bool listens;
  // A bit for each widget that is a plain icon.
  uint8_t plain_icons[MAX_WIDGETS / 8];
  // The time that it shows, or zeros.
  uint8_t clock[HDS_CLOCK_BYTES];
  hds_u24 on_open, screen_tag_routine;
  // The widget under the cursor, or zeros. An EDIT has no routine, but a column.
  struct {
    uint8_t role, column;
    place place;
    hds_u24 routine;
  } focused;
} screen_layout;
extern screen_layout layout;

typedef struct {
  uint8_t screen_count, screen, cursor;
  // HOOK_SCREEN if there is none.
  uint8_t read_hook;
  // The cursor has come to its widget, or the record has changed under it, and the scale has not been restarted yet.
  bool has_arrived;
  bool is_screen_new, is_left;
  // A scale that keeps sending must not overwrite a weight as the animal steps off.
  bool wants_weight;
  // Until the user does something, the current record is only the first one, and not the animal on the scale.
  bool has_user_acted;
  hds_u24 on_read, on_leave, screens[MAX_SCREENS];
} macro_state;
extern macro_state macro;

// interpreter.c
void run_start(hds_u24 address);
// Runs on until the run ends or waits, and commits what it has done. A full memory undoes that instead.
void run_proceed(void);
// A becomes the working text, and the flag says whether it holds anything.
void run_load(void);
// The working text becomes A.
void run_recall(void);
void run_refuse(uint8_t warning);
void run_end(void);
void run_commit(void);
void run_abort(void);

// Each does the decoded instruction if it is one of its own. It finds A in the working text, and its column chosen.
void execute_text(void);
void execute_records(void);
void execute_devices(void);
void execute_drawing(void);
void execute_asking(void);

// These three take the chosen column. The first warns, unless the keypad may change the field.
bool field_may_be_edited(void);
void field_store(bool is_entry);
void field_prompt(bool is_blank);
void loop_end(void);
// To the next widget, or the next that is not a plain icon; it stays if there is none.
void macro_move_cursor(int8_t direction, bool skips_icons);
bool role_is_scale(uint8_t role);

#endif
