import { safeAddress } from '../links';
import { type Action, type LinkedContent, UNSUBSCRIBE, actionsOf } from './actions';
import { colorOf } from './colors';
import { toHtml } from './html';
import { escapeHtml } from './tags';

const FONT = "font-family:-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;font-size:16px;line-height:1.5";
const WIDTH_PX = 600;

/** The whole message as one column, which narrows with the screen. Outlook knows no `max-width` and gets its own table. */
export function toHtmlEmail(content: LinkedContent): string {
  const color = colorOf(content);
  const title = escapeHtml(content.title?.trim() ?? '');
  const buttons = actionsOf(content).map((action) => button(action, color));
  const unsubscribe = safeAddress(content.unsubscribeUrl);

  return `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${title}</title>
</head>
<body style="margin:0;padding:0;background:#f3f4f6">
<div style="padding:24px 10px;background:#f3f4f6">
<!--[if mso]><table role="presentation" align="center" width="${WIDTH_PX}"><tr><td><![endif]-->
<div dir="auto" style="max-width:${WIDTH_PX}px;margin:0 auto;background:#ffffff;border-top:4px solid ${color};border-radius:6px">
<div style="padding:24px 22px 12px;color:#111827;${FONT};overflow-wrap:break-word">
${title && `<h1 style="margin:0 0 16px;font-size:24px;line-height:1.25">${title}</h1>`}
${toHtml(content)}
${buttons.length > 0 ? `<p style="margin:24px 0 16px">${buttons.join(' ')}</p>` : ''}
${unsubscribe ? footer(unsubscribe) : ''}
</div>
</div>
<!--[if mso]></td></tr></table><![endif]-->
</div>
</body>
</html>
`;
}

/** The padding is a border, which Outlook draws around a link too. */
function button({ label, href }: Action, color: string): string {
  const shape = `display:inline-block;background:${color};border:solid ${color};border-width:10px 24px;border-radius:6px`;
  const style = `${shape};color:#ffffff;font-weight:600;text-decoration:none`;
  return `<a href="${escapeHtml(href)}" style="${style}">${label}</a>`;
}

function footer(href: string): string {
  return `<p style="margin:24px 0 12px;font-size:13px"><a href="${escapeHtml(href)}" style="color:#4b5563">${UNSUBSCRIBE}</a></p>`;
}
