// A mounted image at work. The files of the same names in vm/ are the same in TypeScript.
#ifndef HDS_APPLICATION_H
#define HDS_APPLICATION_H

#include "execute/run.h"

// macro.c: the open macro, and what keys, tags and serial bytes do to it. The start screen is drawn as one too.
enum { READ_NOTHING, READ_SEARCH, READ_TOGGLE };
enum { KEY_NAVIGATION, KEY_EDITING, KEY_ICON };
void macro_open(void);
void macro_run(hds_u24 address);
// What the default key map makes of the press.
uint8_t default_action(uint8_t context);
void macro_key(void);
// Lets the waiting run go on, if its dialog has come to an end.
void macro_answer(uint8_t answer, uint8_t key);
// Says what the antenna should do.
uint8_t macro_press_read(void);
void macro_read_tag(void);
// Returns whether the byte has changed anything.
bool macro_receive(uint8_t line, uint8_t byte);
void macro_request_weight(void);
// Finishes what the event has set going, and draws the result.
void macro_settle(void);

// leaving.c
bool macro_may_leave(void);

// antenna.c: when the antenna is on, and which of the tags that it reports count.
typedef struct {
  // Read has started continuous reading, or the screen asks for it.
  bool is_looping, is_listening;
} antenna_state;
extern antenna_state antenna;
bool antenna_is_continuous(void);
bool antenna_is_on(void);
void antenna_follow_read(uint8_t request);
void antenna_stop_search(void);
void antenna_switch_off(void);
bool antenna_accepts(const uint8_t *tag);

// application.c: the PIN, the start screen, the menus, and sleep.
enum { MODE_ASLEEP, MODE_LOCKED, MODE_MENU, MODE_START, MODE_MACRO };
extern uint8_t application_mode;
void application_start(void);
// Returns whether the PIN is one that locks, and leaves it in the working text.
bool application_load_pin(void);
void application_key(void);
void application_tag(const tag_reading *tag);
bool application_receive(uint8_t line, uint8_t byte);
// Does what the timer's running out does, and says whether that has changed anything.
bool application_expire(uint8_t timer);
// The screen shows a time that is no longer the clock's.
bool application_is_stale(void);
void application_settle(void);

// loader.c: the "Load New Application" menu.
void loader_open(void);
// Returns whether the menu is still open.
bool loader_key(uint8_t key);
void loader_draw(void);
void draw_two_fixed_texts(uint8_t first, uint8_t second, uint8_t spare_lines);

#endif
