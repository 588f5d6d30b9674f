/** The file breaks the rules of its format. Its message completes "… is damaged:". */
export class DamagedWorkbook extends Error {}
