export const ISO_NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:";
export const KDPW_NAMESPACE = "urn:kdpw:xsd:";
export const KDPW_CODE = "0001";
export const KDPW_CCP_CODE = "0010";
export const KDPW_TR_CODE = "R001";
