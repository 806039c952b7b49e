// The VM's entry points. vm/reader.ts is the same in TypeScript.
#include "application.h"
#include "link/link.h"

static struct {
  uint8_t fault;
  bool is_loading, is_antenna_on;
} reader;

// What the entry point was given.
static union {
  tag_reading tag;
  struct {
    uint8_t line, byte;
  } serial;
  uint8_t battery;
  // A bit for each timer that has run out, the link's last.
  uint16_t expired;
} event;

// A transfer makes the application stand still.
static bool is_running(void) { return !reader.fault && !link_open; }

static void draw(void) {
  lcd_clear();
  if (link_open) {
    if (reader.fault) text_set_fixed(FIXED_W_WAIT);
    else warning_load(FIXED_W_WAIT);
    popup_draw(0);
  } else if (reader.is_loading) {
    loader_draw();
  } else if (reader.fault) {
    draw_two_fixed_texts(FIXED_BLANK - STORE_FAULT_BLANK + reader.fault, FIXED_LOADER_HINT, 0);
  } else {
    application_settle();
  }
  port_show(lcd_frame);
}

static void restart(void) {
  lines_switch_off();
  reader.fault = 0;
  reader.is_loading = false;
  signals_play(PATTERN_POWER_ON);
  application_start();
}

static void fail(uint8_t reason) {
  // Only a run can undo a change that does not fit, and outside one no valid image has such a change.
  reader.fault = reason == STORE_FULL ? STORE_FAULT_INVALID : reason;
  program.charset = OWN_CHARSET_BASE;
  // A transfer that was cut short must be able to go on over the same line.
  line_switch_on(HDS_LINE_RS232, USUAL_LINE);
  line_switch_on(HDS_LINE_BLUETOOTH, USUAL_LINE);
  line_switch_off(HDS_LINE_GSM);
  signals_play(PATTERN_NO_TAG);
  draw();
}

static void handle(void (*work)(void)) {
  uint8_t reason = attempt(work);
  if (reason) fail(reason);
  bool is_antenna_on = is_running() && antenna_is_on();
  if (is_antenna_on != reader.is_antenna_on) port_set_antenna(is_antenna_on, !reader.fault && program.synchronized);
  reader.is_antenna_on = is_antenna_on;
  port_set_signals(signals_state());
}

static void on_power(void) {
  restart();
  draw();
}

void hds_power_on(void) {
  reader.is_antenna_on = false;
  lines_forget();
  link_close();
  handle(on_power);
}

static void on_key(void) {
  uint8_t key = press.key;
  if (link_open) return;
  if (reader.is_loading) {
    if (!loader_key(key)) restart();
  } else if (key == LOADER_KEY && (reader.fault || application_mode == MODE_START)) {
    reader.is_loading = true;
    loader_open();
  } else if (!reader.fault && application_mode != MODE_ASLEEP) {
    application_key();
  } else if (key == HDS_KEY_POWER) {
    restart();
  }
  draw();
}

void hds_key(uint8_t key, bool long_press) {
  press.key = key;
  press.is_long = long_press;
  handle(on_key);
}

static void on_tag(void) {
  if (!reader.is_antenna_on) return;
  application_tag(&event.tag);
  draw();
}

void hds_tag(const uint8_t tag[HDS_TAG_BYTES], bool half_duplex) {
  bytes_copy(event.tag.bytes, tag, HDS_TAG_BYTES);
  event.tag.half_duplex = half_duplex;
  handle(on_tag);
}

void reader_lock(uint8_t pin[LINK_PIN_BYTES]) {
  // Waking asks for the PIN again, so sleep locks too.
  if (!reader.fault && application_mode <= MODE_LOCKED && application_load_pin()) bytes_copy(pin, text, LINK_PIN_BYTES);
}

static void follow_link(uint8_t outcome) {
  if (outcome & LINK_OUTCOME_RESTART) restart();
  if (reader.fault) return;
  // A zero invalidates the scale's line, of which a part was missed.
  if (outcome & LINK_OUTCOME_MISSED_SCALE) application_receive(HDS_LINE_RS232, 0);
  if (outcome & LINK_OUTCOME_EQUAL) notices_warn(FIXED_W_EQUAL);
  if (outcome & LINK_OUTCOME_UNEQUAL) notices_warn(FIXED_W_NOEQUAL);
}

static void on_byte(void) {
  uint8_t outcome = link_receive(event.serial.line, event.serial.byte);
  if (outcome) follow_link(outcome);
  else if (!is_running() || !application_receive(event.serial.line, event.serial.byte)) return;
  draw();
}

void hds_receive(uint8_t line, uint8_t byte) {
  // Only a frame's end can change anything in a session, and an 8-bit CPU has no time for more than that.
  if (link_open && byte != LINK_FLAG) {
    link_receive(line, byte);
    return;
  }
  event.serial.line = line;
  event.serial.byte = byte;
  handle(on_byte);
}

static void on_battery(void) {
  if (link_open) return;
  if (!reader.fault && application_mode != MODE_ASLEEP && event.battery != HDS_BATTERY_GOOD)
    notices_warn(event.battery == HDS_BATTERY_LOW ? FIXED_W_LOWBATTERY : FIXED_W_CHARGEBATTERY);
  draw();
}

void hds_battery(uint8_t state) {
  event.battery = state;
  handle(on_battery);
}

static bool time_passes(void) { return is_running() && !reader.is_loading; }

static void on_time(void) {
  bool has_changed = false;
  for (uint8_t timer = 0; timer < TIMER_COUNT; timer++, event.expired >>= 1)
    if (event.expired & 1) has_changed |= application_expire(timer);
  if (event.expired) follow_link(link_close());
  else if (!has_changed && !(time_passes() && application_is_stale())) return;
  draw();
}

static uint16_t *timer_at(uint8_t timer) { return timer == TIMER_COUNT ? &link_timer : &timers[timer]; }

void hds_advance(uint16_t milliseconds) {
  do {
    uint8_t first = time_passes() ? 0 : TIMER_COUNT;
    uint16_t step = milliseconds, expired = 0, bit = first ? 1 << TIMER_COUNT : 1;
    for (uint8_t timer = first; timer <= TIMER_COUNT; timer++) {
      uint16_t left = *timer_at(timer);
      if (left && left < step) step = left;
    }
    for (uint8_t timer = first; timer <= TIMER_COUNT; timer++, bit <<= 1) {
      uint16_t *left = timer_at(timer);
      if (*left && !(*left -= step)) expired |= bit;
    }
    event.expired = expired;
    milliseconds -= step;
    signals_advance(step);
    handle(on_time);
  } while (milliseconds);
}

uint8_t hds_fault(void) { return reader.fault; }
bool hds_is_asleep(void) { return is_running() && application_mode == MODE_ASLEEP; }
