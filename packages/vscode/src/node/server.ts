import { serve } from '@liquid-pipette/language-server';
import { createConnection } from 'vscode-languageserver/node';

serve(createConnection(), { version: PIPETTE_VERSION });
