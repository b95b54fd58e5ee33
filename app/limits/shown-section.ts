import { create } from 'zustand';

export type SectionId = 'weights' | 'groups' | 'holdings' | 'goals' | 'estimates';

/** The editor's open section. It outlives the view, and a link from elsewhere can choose it. */
export const useShownSection = create<{ shown: SectionId }>(() => ({ shown: 'weights' }));

export function showSection(shown: SectionId): void {
  useShownSection.setState({ shown });
}
