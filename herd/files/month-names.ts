/** English, German, French, Spanish, Italian, Dutch, Portuguese, Nordic, Polish, Russian and Greek, without accents. */
const MONTHS = [
  "january januar janner janvier enero gennaio januari janeiro styczen stycznia январь января ιανουαριου",
  "february februar fevrier febrero febbraio februari fevereiro luty lutego февраль февраля φεβρουαριου",
  "march marz maerz mrz mars marzo maart mrt marco marts marzec marca марта μαρτιου",
  "april avril abril aprile kwiecien kwietnia апрель апреля απριλιου",
  "may mai mayo maggio mei maio maja маи мая μαιου",
  "june juni juin junio giugno junho czerwiec czerwca июнь июня ιουνιου",
  "july juli juillet julio luglio julho lipiec lipca июль июля ιουλιου",
  "august aout agosto augustus augusti sierpien sierpnia августа αυγουστου",
  "september septembre septiembre settembre setembro wrzesien wrzesnia сентябрь сентября σεπτεμβριου",
  "october oktober octobre octubre ottobre outubro pazdziernika октябрь октября οκτωβριου",
  "november novembre noviembre novembro listopada ноябрь ноября νοεμβριου",
  "december dezember decembre diciembre dicembre dezembro desember grudzien grudnia декабрь декабря δεκεμβριου",
].map((names) => names.split(" "));

/** 1 to 12 for a name, or for three or more letters that begin the names of one month only; else 0. */
export function monthNumber(word: string): number {
  const start = word.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  const fitting = MONTHS.filter((names) => names.some((name) => name.startsWith(start)));
  return start.length >= 3 && fitting.length === 1 ? MONTHS.indexOf(fitting[0]) + 1 : 0;
}
