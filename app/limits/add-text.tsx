import { useId, useState, type ReactElement } from 'react';
import { Button } from '../components/button.tsx';
import { describeError } from '../workers/describe-error.ts';

interface AddTextProps {
  label: string;
  placeholder: string;
  /** The name of the button. */
  action: string;
  suggestions?: readonly string[];
  /** Throws to refuse the text, which then stays in the field with the reason under it. */
  onAdd: (text: string) => void;
}

/** One line of text that is added to a list on Enter. */
export function AddText({ label, placeholder, action, suggestions, onAdd }: AddTextProps): ReactElement {
  const id = useId();
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string | null>(null);

  function add(): void {
    try {
      onAdd(text.trim());
      setText('');
      setFault(null);
    } catch (error) {
      setFault(describeError(error));
    }
  }

  return (
    <form
      className="add-text"
      onSubmit={(event) => {
        event.preventDefault();
        if (text.trim() !== '') add();
      }}
    >
      <input
        aria-label={label}
        aria-invalid={fault !== null}
        placeholder={placeholder}
        list={suggestions && id}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" icon="add">
        {action}
      </Button>
      {suggestions && (
        <datalist id={id}>
          {suggestions.map((suggestion) => (
            <option key={suggestion}>{suggestion}</option>
          ))}
        </datalist>
      )}
      {fault && (
        <span className="field-error" role="alert">
          {fault}
        </span>
      )}
    </form>
  );
}
