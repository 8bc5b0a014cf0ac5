import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface Props extends Omit<ComponentProps<'button'>, 'children' | 'className'> {
  label: string;
  icon?: LucideIcon;
  /** `icon` shows no text; `quiet` has no border. */
  kind?: 'plain' | 'primary' | 'quiet' | 'icon';
  help?: string;
}

const CLASSES = { plain: 'button', primary: 'button primary', quiet: 'button quiet', icon: 'button quiet icon-only' };

/** A disabled button keeps its focus and its help, so that it can say why. */
export function Button({ label, icon: Icon, kind = 'plain', help, disabled, onClick, ...rest }: Props) {
  const iconLabel = kind === 'icon' ? label : undefined;
  return (
    <button
      type="button"
      className={CLASSES[kind]}
      aria-label={iconLabel}
      title={iconLabel}
      aria-disabled={disabled}
      data-help={help}
      onClick={disabled ? undefined : onClick}
      {...rest}
    >
      {Icon && <Icon />}
      {kind !== 'icon' && label}
    </button>
  );
}
