// An SMS goes to the modem as a PDU in hex (3GPP 23.040). Each part is worked out afresh, and sent as it is made.
#include "../screen/screen.h"
#include "io.h"

enum { MAX_NUMBER_DIGITS = 20, HEADER_OCTETS = 6, HEADER_SEPTETS = 7 };
// Septets, or UCS-2 characters, that fit a message on its own and a part of a longer one.
enum { SEPTETS_ALONE = 160, SEPTETS_IN_PART = 153, UCS2_ALONE = 70, UCS2_IN_PART = 67 };

uint8_t scratch[SCRATCH_SLOTS * STORE_MAX_VALUE_BYTES];
_Static_assert(sizeof scratch >= SMS_CHARACTERS, "a message must fit the scratch memory");

static struct {
  uint16_t length;
  uint8_t parts_sent, reference;
} message;

static struct {
  bool is_ucs2, is_sent;
  // The bytes that the next part's text takes before septets are packed.
  uint8_t units;
  uint8_t octets, pending, pending_bits;
} part;

static void clear_scratch(void) {
  for (uint8_t *at = scratch; at != scratch + sizeof scratch;) *at++ = 0;
  message.length = 0;
}

void sms_forget(void) {
  bytes_clear(&message, sizeof message);
  clear_scratch();
}

void sms_release(void) {
  if (message.length) clear_scratch();
}

void sms_begin(void) {
  message.length = 0;
  message.parts_sent = 0;
  message.reference++;
}

void sms_append(uint8_t byte) {
  if (message.length < SMS_CHARACTERS) scratch[message.length++] = byte;
}

static void send_nibble(uint8_t nibble) {
  if (part.is_sent) lines_send(HDS_LINE_GSM, hex_digit(nibble));
}

static void put_octet(uint8_t octet) {
  part.octets++;
  send_nibble(octet >> 4);
  send_nibble(octet);
}

static void put_unit(uint8_t unit, bool packs) {
  part.units++;
  if (!packs) return;
  if (part.is_ucs2) {
    put_octet(unit);
    return;
  }
  uint16_t bits = part.pending | (uint16_t)(unit & 127) << part.pending_bits;
  part.pending = part.pending_bits ? bits >> 8 : bits;
  if (part.pending_bits) put_octet(bits);
  part.pending_bits = (part.pending_bits - 1) & 7;
}

// Goes through the message, and gives the number of its parts. It notes a character that has no septet.
static uint8_t split(uint8_t room, bool packs) {
  uint8_t parts = 0, used = 0;
  part.units = 0;
  for (const uint8_t *at = scratch; at != scratch + message.length; at++) {
    uint16_t unicode = character_unicode(*at);
    if (!unicode) unicode = *at;
    uint8_t septet = hds_gsm_septet(unicode);
    if (septet == HDS_GSM_NONE) part.is_ucs2 = true;
    uint8_t size = !part.is_ucs2 && (septet & HDS_GSM_EXTENDED) ? 2 : 1;
    if ((used += size) > room) parts++, used = size;
    if (parts != message.parts_sent) continue;
    if (part.is_ucs2 || size == 2) put_unit(part.is_ucs2 ? unicode >> 8 : HDS_GSM_ESCAPE, packs);
    put_unit(part.is_ucs2 ? unicode : septet, packs);
  }
  return parts + 1;
}

static void put_address(void) {
  put_octet(text_length);
  put_octet(0x91);
  for (const uint8_t *digit = text; *digit; digit += 2) put_octet((digit[0] & 15) | (digit[1] ? digit[1] << 4 : 0xF0));
}

uint8_t sms_next_part(bool send) {
  bytes_clear(&part, sizeof part);
  part.is_sent = send;
  split(SEPTETS_ALONE, false);
  uint8_t room = part.is_ucs2 ? UCS2_ALONE : SEPTETS_ALONE;
  bool is_joined = split(room, false) > 1;
  if (is_joined) room = part.is_ucs2 ? UCS2_IN_PART : SEPTETS_IN_PART;
  uint8_t parts = split(room, false);
  text_keep_digits();
  if ((uint8_t)(text_length - 1) >= MAX_NUMBER_DIGITS || message.parts_sent >= parts) return 0;
  put_octet(0);  // the SIM's own service centre; this octet does not count
  put_octet(is_joined ? 0x41 : 0x01);
  put_octet(0);
  put_address();
  put_octet(0);
  put_octet(part.is_ucs2 ? 8 : 0);
  put_octet(part.units + (!is_joined ? 0 : part.is_ucs2 ? HEADER_OCTETS : HEADER_SEPTETS));
  if (is_joined) {
    put_octet(HEADER_OCTETS - 1);
    put_octet(0);
    put_octet(3);
    put_octet(message.reference);
    put_octet(parts);
    put_octet(message.parts_sent + 1);
    part.pending_bits = !part.is_ucs2;
  }
  split(room, true);
  if (part.pending_bits) put_octet(part.pending);
  message.parts_sent += send;
  return part.octets - 1;
}
