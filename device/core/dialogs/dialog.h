// What a run waits for. A dialog takes the keys, and is drawn over the screen. vm/dialogs/ is the same in TypeScript.
#ifndef HDS_DIALOG_H
#define HDS_DIALOG_H

#include "../screen/screen.h"
#include "../timers.h"

// The first two are entries, which are drawn in place of the field under the cursor.
enum { DIALOG_NONE, DIALOG_TYPING, DIALOG_CHOOSING, DIALOG_QUESTION, DIALOG_PICKING, DIALOG_MODEM };
// An answer is the flag, and the working text for the register A. A cancelled dialog ends the run that was waiting.
enum { ANSWER_NO, ANSWER_YES, ANSWER_CANCEL, ANSWER_NOT_YET };

typedef struct {
  uint8_t kind;
  // It holds an entry that would be lost.
  bool is_changed;
  // The action to take once the run has gone on to its end, unless it is refused.
  uint8_t afterwards;
  union {
    struct {
      uint8_t caret, fraction;
      bool is_selected, is_bare;
      uint8_t text[TEXT_SIZE], mask[TEXT_SIZE];
    } typing;
    struct {
      uint8_t index;
      bool answers_with_text;
      choice_list list;
    } choosing;
    struct {
      uint8_t warning;
      bool is_on_no;
    } question;
    struct {
      uint8_t column;
      bool is_by_column;
      store_record selected;
    } picking;
    struct {
      uint8_t length;
      bool wants_prompt;
      uint8_t line[NOTICE_BYTES + 1], information[NOTICE_BYTES + 1];
    } modem;
  };
} dialog_state;
extern dialog_state dialog;

// The key being handled, or the one that led to a dialog, with what the key map makes of it.
typedef struct {
  uint8_t key, action;
  bool is_long;
} key_press;
extern key_press press;

// dialog.c
void dialog_open(uint8_t kind);
void dialog_close(void);
bool dialog_is_entry(void);
uint8_t dialog_key(void);
// An entry is drawn at the pen.
void dialog_draw(void);

// entry-box.c
#define NO_CARET 255
void entry_draw(uint8_t caret);

// Each kind's own. An entry's key leaves the entry in the working text.
// The working text is the mask.
void typing_start(const uint8_t *initial, uint8_t fraction, bool is_bare);
void typing_key(void);
void typing_draw(void);
void choosing_start(uint8_t section, const span *options, uint8_t chosen_value);
void choosing_key(void);
void choosing_draw(void);
uint8_t question_key(void);
void question_draw(void);
// False if there is no record to pick.
bool picking_start(uint8_t number, bool is_by_column);
uint8_t picking_key(void);
void picking_draw(void);
uint8_t modem_receive(uint8_t byte);
uint8_t modem_answer(bool flag);
// Unless the program has switched the warning off.
void draw_busy(uint8_t warning);

#endif
