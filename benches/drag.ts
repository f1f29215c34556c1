export async function drag(){}
