/** Every message between a frame and its host is `{ tapbill: PROTOCOL, type, … }`. */
export const PROTOCOL = 1;
