// Values, texts and records. vm/data/ is the same in TypeScript.
#ifndef HDS_DATA_H
#define HDS_DATA_H

#include "../program/program.h"

// values.c: between the working text and the working value, which is one of the chosen column, padded with zeros.
extern uint8_t value[STORE_MAX_VALUE_BYTES];
void value_clear(void);
bool value_is_empty(void);
// Joined text columns may differ in length, so one's value may be too long for the chosen column.
bool value_fits(void);
void value_save(uint8_t into[STORE_MAX_VALUE_BYTES]);
// False if the column cannot hold the text. It overwrites the text.
bool value_parse(void);
void value_to_plain(void);
void value_to_shown(void);

// tags.c: the same for tags.
bool tag_has_identity(const uint8_t *tag);
void tag_to_digits(const uint8_t *tag);
void tag_to_hex(void);
bool tag_parse_digits(void);
bool tag_parse_hex(void);

// texts.c: each of these reads into the working text, or writes it.
typedef struct {
  uint8_t seconds, beeps, flags;
} notice_manner;
// Of the message or warning last loaded.
extern notice_manner manner;
// The number of the global that FILTER_GLOBAL means.
extern uint8_t filter_global;
void variable_load(uint16_t offset, uint8_t length);
void variable_store(uint16_t offset, uint8_t length);
#define setting_load(name) variable_load(SETTINGS_##name##_OFFSET, SETTINGS_##name##_LENGTH)
void global_load(uint8_t number);
void global_store(uint8_t number);
bool message_load(uint8_t number);
void warning_load(uint8_t warning);
// The text that a G or an M column shows for a number.
void named_load(uint8_t section, uint8_t number);

// choices.c: a list of options, or the globals, or the messages.
#define NO_CHOICE 255
typedef struct {
  uint8_t section;  // 0 for options
  span options;
} choice_list;
extern uint8_t choice_value;
// Goes to the first choice that has this place or this value, and gives its place. If there is none it gives the
// number of choices, with NO_CHOICE as the value. An option's text is loaded.
uint8_t choices_seek(const choice_list *list, uint8_t place, uint8_t wanted_value);
uint8_t options_seek(const span *options, uint8_t place, uint8_t wanted_value);
// Reads the option under the cursor.
bool option_next(void);
// The value of the choice whose number the text holds.
uint8_t choice_value_of_text(void);

// view.c: the working view, and a walk through it.
extern store_view view;
extern store_record walker;
// Each starts a walk: through every record; those of the join; and those of the join and the filter.
void view_open_all(uint8_t table);
void view_open_joined(uint8_t table);
void view_open(uint8_t table);
// Only records whose chosen column has the working value stay in it, and none unless `possible`.
void view_narrow(bool possible);
void view_rewind(void);
// These return whether the walker is on a record.
bool view_step(int8_t direction);
bool view_next(void);
bool view_step_around(int8_t direction);
bool walker_find(void);
bool walker_to_current(uint8_t table);
store_record view_size(void);
// The current record's place in the view just opened, from 1; 0 if it is not in it.
store_record view_place(void);
// Chooses the column, and loads the walker's value.
void walker_load(uint8_t number);

// records.c
typedef struct {
  store_record current[2];
  // By table, the lowest and the highest number of the records added since the macro opened.
  struct {
    store_record lowest, highest;
  } added[2];
  // The current record's place in the browsed view, or 0 if it is unknown. Counting it reads the whole view, and a
  // screen is drawn after every key.
  store_record known_place;
  uint8_t sort_columns[2], filter_column, join_table_column, join_log_column, browsed;
  // 1 if the log follows the table to its first joined record, and -1 for its last.
  int8_t join_direction;
  // The last search found nothing, so a joined log record would belong to no animal.
  bool has_missed;
  // A search, and not the record keys, led to the current record.
  bool was_found;
} records_state;
extern records_state records;
typedef struct {
  uint8_t bytes[HDS_TAG_BYTES];
  bool half_duplex;
} tag_reading;
// Without an identity until one has been read.
extern tag_reading last_tag;

void records_forget_macro(void);
// After a search that failed, nothing may be stored in the records that were current before it.
void records_leave_all(void);
void records_add(uint8_t table);
bool records_are_filtered(uint8_t table);
bool records_are_joined(void);
bool records_have_current(uint8_t table);
bool walker_is_current(uint8_t table);
// Chooses the column, and loads the current record's value, which is empty if there is none.
void records_load(uint8_t number);
// Leaves the column chosen and the working value as it was.
bool records_hold_value(uint8_t number);
void records_move_to_walker(uint8_t table);
void records_move_to_none(uint8_t table);
void records_move_to_first(uint8_t table);
// Goes to the next record of the browsed view, and from its last to its first.
void records_browse(int8_t direction);
void records_follow_join(uint8_t moved_table);
// If the text is only a tag's last digits, for the chosen column, makes it a whole tag and says so.
bool records_complete_tag(void);
bool records_discard_draft(void);

#endif
