/** The standard warnings and their texts. Every VM holds them, so an image carries only those it changes. */
export const WARNING_TEXTS = {
  w_WAIT: "Please/wait!",
  w_UNIQUE: "This value/must be unique!",
  w_NOEDIT: "This value/is NOT editable!",
  w_NOTNULL: "This value/must be not null!",
  w_LOWBATTERY: "Low battery!",
  w_CHARGEBATTERY: "Battery/charging!",
  w_NOT_FREE_MEMORY: "No free memory!",
  w_NOT_STORED: "NOT STORED!",
  w_STORED: "STORED!",
  w_DATE_GOOD: "Date changed.",
  w_DATE_NO_CHANGE: "Date not/changed.",
  w_DATE_NOT_GOOD: "Wrong date!",
  w_TIME_GOOD: "Time changed.",
  w_TIME_NO_CHANGE: "Time not/changed.",
  w_TIME_NOT_GOOD: "Wrong time!",
  w_NOTAG: "No Tag.",
  w_READING: "Reading transp.",
  w_SHUTOFF: "See you!",
  w_NEW_REC: "Creating/new record!",
  w_TAGNOTFIND: "Transponder/number not find!",
  w_TAGEXIST: "Transponder/already exist!",
  w_YES: "YES",
  w_NOT: "NOT",
  w_ADD_REC: "Do you want add the new rec.?",
  w_DEL_REC: "Do you want del current rec.?",
  w_UNKNOWN_MES: "Unknown Message",
  w_VALEXIST: "This value/already exist!",
  w_BTACTIVE: "BlueTooth/is activated",
  w_BTNOACTIVE: "BlueTooth/is closed",
  w_ON: "Turn on.",
  w_OFF: "Turn off",
  w_MEMORY: "FREE MEMORY",
  w_RECSTORE: "New record/stored!",
  w_RECNOSTORE: "New record/not stored!",
  w_NOFIND: "Value/not find!",
  w_NOANIMAL: "No animal code!",
  w_COUNTRY: "Wrong country code!",
  w_DEL_LOG: "Do you want to/DEL whole LOG?",
  w_NEW_LOG: "New log/rec created!",
  w_DELR: "Do you want to/DEL rel rec?",
  w_RSACTIVE: "RS232/is activated",
  w_RSNOACTIVE: "RS232/is closed",
  w_GSMACTIVE: "GSM/is activated",
  w_GSMNOACTIVE: "GSM/is closed",
  w_WSSACTIVE: "ON",
  w_WSSNOACTIVE: "OFF",
  w_DEL_TABLE: "Do you want to/DEL whole TAB.?",
  w_EQUAL: "Files are/ Equal.",
  w_NOEQUAL: "Files are/ not Equal.",
  w_FILTER: "Do you want to/move the rec.?",
} as const;

export type WarningName = keyof typeof WARNING_TEXTS;

/** A warning's number is its place here. */
export const WARNING_NAMES = Object.keys(WARNING_TEXTS) as WarningName[];

export function warningNumber(name: WarningName): number {
  return WARNING_NAMES.indexOf(name);
}
