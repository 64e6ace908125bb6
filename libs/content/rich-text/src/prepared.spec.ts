import { deserialize, serialize } from 'node:v8';
import { toHtmlEmail, toPlainText } from '.';
import { isRemembered } from './parse';
import { prepare, rememberPrepared } from './prepared';

const markdown = (body) => ({ body, format: 'markdown' });
const fromAnotherThread = (body, withHtml) => deserialize(serialize(prepare(markdown(body), withHtml)));

describe('a body that another thread has prepared', () => {
  it('is not written out again', () => {
    const source = markdown('Never read here');
    const prepared = { ...fromAnotherThread('Some **words**', true), plainText: 'From there', html: '<p>There</p>' };
    rememberPrepared(source, prepared);

    expect(isRemembered(source)).toBe(true);
    expect(toPlainText(source)).toBe('From there');
    expect(toHtmlEmail({ ...source, severity: 'info' })).toContain('<p>There</p>');
  });

  it('gets its HTML here, if nobody asked for it there', () => {
    const source = markdown('Not read here either');
    rememberPrepared(source, fromAnotherThread('Other **words**', false));

    expect(toPlainText(source)).toBe('Other words');
    expect(toHtmlEmail({ ...source, severity: 'info' })).toContain('Other <strong>words</strong>');
  });
});
