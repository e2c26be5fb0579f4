import { createClient } from '@supabase/supabase-js';
import { fakeFetch } from '../supabase-client/backend';

export interface Book {
  id: number;
  title: string;
  pages: number;
  read: boolean;
}

const supabase = createClient(location.origin, 'public-anon-key', {
  auth: { persistSession: false, autoRefreshToken: false, detectSessionInUrl: false },
  global: { fetch: fakeFetch },
});

export async function listBooks(): Promise<Book[]> {
  const { data, error } = await supabase.from('books').select().order('id');
  if (error) throw error;
  return data;
}

export async function markRead(book: Book): Promise<void> {
  const { error } = await supabase.from('books').update({ read: !book.read }).eq('id', book.id);
  if (error) throw error;
}
