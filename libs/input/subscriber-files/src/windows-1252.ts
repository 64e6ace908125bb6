// Node's TextDecoder does the decoding; this only says when to doubt it. A detector such as chardet goes by the letters of
// a whole text, and takes a list with a few Polish or Russian names for western, which would misspell them silently.

/** What the bytes of other code pages look like when they are read as Windows-1252, and western text does not. */
const SIGNS_OF_ANOTHER = [
  // Bytes that it leaves unassigned.
  /[\x80-\x9F]/,
  // Cyrillic, Greek, Hebrew, Arabic and East Asian words have no ASCII letter.
  /\P{ASCII}{4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]\P{ASCII}+(?![A-Za-zÀ-ÿ])|[¡-¿]{2}/u,
  // Shift JIS starts its characters with what here are typographic signs.
  /[‚ƒ„…†‡ˆ‰‹‘’“”•–—˜][ -~]?[ƒ†‡ˆ‰˜]|(?:[‚‘’“”•–—][@-~\P{ASCII}]){2}(?![a-z])/u,
  // Polish, DOS and Mac letters turn into signs: Micha³, £ukasz, Jos‚.
  /[A-Za-zÀ-ÿ][£¥¹¿¡±¶¼¾¯¦¤¬¸÷‡†ˆ‰ƒ˜‚„]|[£¥³¹¯¦¤¬¸÷‡†ˆ‰ƒ˜][A-Za-zÀ-ÿ]|[a-zà-ÿ]{2}³|[a-z][”•ºª][a-z]/,
  // A capital inside a word, or UTF-8 beside a stray byte: JosŽ, JosÃ©.
  /[a-z][À-ÖØ-ÞŠŒŽŸ]|[ÂÃ][\xA0-\xBF]/,
  // Czech and Turkish: Dvoøák, Nìmec, Yýlmaz. Icelandic is doubted with them.
  /ø[à-ÿ]|[ìù][a-z]|[ðþýÐÞÝ]/,
];

export function isPlausibleWindows1252(text: string): boolean {
  return !SIGNS_OF_ANOTHER.some((sign) => sign.test(text));
}
