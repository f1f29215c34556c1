// The assignment CSV, which we write and read back.

/** The start of its header. */
export const ASSIGNMENT = "leg,position,kind,count,label,cluster,facility_leg,facility_position";

/** We wrote such a table, so it means exactly what it says. */
export const isAssignment = (titles: string[]): boolean => `${titles.join()},`.startsWith(`${ASSIGNMENT},`);
