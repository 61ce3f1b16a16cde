import type { BaseSettings } from '../../shared/drivers/schemas.ts';
import type {
  CertificateSummary,
  ConnectionTest,
  SerialPortSummary,
} from '../../shared/protocol/connections.ts';
import { callApi } from '../../viewer/link/api.ts';

export function testConnection(settings: unknown, device: BaseSettings): Promise<ConnectionTest> {
  return callApi('POST /api/connection-test', { body: { settings, ...device } });
}

export async function fetchSerialPorts(): Promise<SerialPortSummary[]> {
  return (await callApi('GET /api/serial-ports')).ports;
}

export async function fetchCertificates(): Promise<CertificateSummary[]> {
  return (await callApi('GET /api/certificates')).certificates;
}

export async function setTrust({ fingerprint }: CertificateSummary, isTrusted: boolean): Promise<void> {
  await callApi(`${isTrusted ? 'PUT' : 'DELETE'} /api/certificates/:name`, { params: { name: fingerprint } });
}
