import type { ReactElement } from 'react';
import { Button } from '../components/button.tsx';
import { Notice } from '../components/notice.tsx';
import { StorageNotice } from '../project/storage-notice.tsx';
import { useStore } from '../store/store.ts';

/** Messages about the whole page. */
export function Banners(): ReactElement {
  const banner = useStore((state) => state.banner);
  const dismiss = (
    <Button variant="quiet" icon="close" aria-label="Dismiss" onClick={() => useStore.setState({ banner: null })} />
  );
  return (
    <section className="banners stack tight no-print" aria-label="Messages">
      <StorageNotice />
      {banner && (
        <Notice tone={banner.tone} actions={dismiss}>
          {banner.text}
        </Notice>
      )}
    </section>
  );
}
