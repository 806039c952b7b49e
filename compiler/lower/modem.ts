// The AT dialogues of 3GPP 27.005 and 27.007. Each routine here leaves the flag set if all went well.
import { ifFlag, Label, op, orWarn, type Routine, type Step, unlessFlag } from "../code.js";
import type { Context } from "./context.js";
import { EMIT, messageText, send } from "./output.js";

const END_OF_PDU = "\x1a";
/** Takes a modem out of its prompt without sending. */
const ESCAPE = "\x1b";

const say = (text: string): Step[] => [op("TEXT", text), op("SAY text")];
const fail: Step[] = [op("TEXT", ""), op("RETURN always")];

/** Unless the flag is set, shows the modem's own words for the failure, if it gave any, and fails. */
function orFail(before: Step[] = []): Step[] {
  const reason = [op("CONTAINS", "+"), ...ifFlag([op("SAY text")], say("Modem error"))];
  return unlessFlag([...before, ...reason, ...fail]);
}

export function logIn(context: Context): Routine {
  return context.shared("log in", () => {
    const { offset, length } = context.variables.setting("simPin");
    const pin = op("VARIABLE", offset, length);
    // A SIM locks itself after three wrong PINs, so one that it has refused is never tried again.
    const forgetPin = [op("CONTAINS", "ERROR"), ...ifFlag([op("TEXT", ""), op("SET_VARIABLE", offset, length)])];
    return [
      ...[op("SINK", "gsm"), ...send("AT+CMEE=1\r"), op("AWAIT ok"), ...orFail()],
      ...[...send("AT+CPIN?\r"), op("AWAIT ok"), ...orFail()],
      ...[op("CONTAINS", "READY"), op("RETURN if"), op("CONTAINS", "SIM PIN"), ...orFail()],
      ...[pin, ...unlessFlag([...say("SIM PIN needed"), ...fail])],
      ...[...send('AT+CPIN="'), EMIT, ...send('"\r'), op("AWAIT ok")],
      ...unlessFlag([...forgetPin, ...say("SIM PIN refused"), ...fail]),
    ];
  });
}

function transmit(context: Context, global: number): Step[] {
  const again = new Label();
  const nextPart = [op("GLOBAL", global), op("SMS length")];
  return [
    ...[...nextPart, ...unlessFlag([...say("No phone number"), ...fail])],
    ...[op("CALL", logIn(context)), op("RETURN unless")],
    ...[...send("AT+CMGF=0\r"), op("AWAIT ok"), ...orFail(), ...nextPart],
    ...[again, ...send("AT+CMGS="), EMIT, ...send("\r"), op("AWAIT prompt"), ...orFail(send(ESCAPE))],
    ...[op("GLOBAL", global), op("SMS pdu"), ...send(END_OF_PDU), op("AWAIT ok"), ...orFail()],
    ...[...nextPart, op("JUMP if", again), ...say("SMS sent")],
  ];
}

/** Ends the routine unless the message has gone. */
export function sendSms(context: Context, global: number, name: string): Step[] {
  const { offset, length } = context.variables.setting("gsmOn");
  return [
    ...[op("VARIABLE", offset, length), ...orWarn("w_GSMNOACTIVE")],
    op(
      "CALL",
      context.shared(`sms ${name}`, () => messageText(context, context.program.sms.get(name) ?? [])),
    ),
    op(
      "CALL",
      context.shared(`transmit ${global}`, () => transmit(context, global)),
    ),
    ...unlessFlag([...say("SMS not sent"), op("RETURN always")]),
  ];
}
