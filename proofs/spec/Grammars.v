(** A whole grammar, its trees, and the ways from a tree to bytes and back. *)

From Siding Require Export Matches Plain.

Record grammar := Grammar { automaton_of : automaton; table_of : table }.

Definition lexeme_of (g : grammar) (t : text) : lexeme :=
  match kind_of (automaton_of g) t with Some IsAtom => Name t | _ => Word t end.

Definition text_of (l : lexeme) : text := match l with Name t | Word t => t end.

(** The lexer takes the text of [l] for [l]. *)
Definition is_spelled (g : grammar) (l : lexeme) : bool :=
  match l, kind_of (automaton_of g) (text_of l) with
  | Name _, Some IsAtom | Word _, Some IsWord => true
  | _, _ => false
  end.

Definition is_tree_of (g : grammar) (e : expression) : bool :=
  present e && follows (table_of g) e &&
  forallb (fun l => match l with Name _ => is_spelled g l | Word _ => true end) (lexemes_of e).

Definition printed (g : grammar) (layout : list bool) (e : expression) : text :=
  spaced (automaton_of g) layout (map text_of (lexemes_of (bracketed (table_of g) e))).

(** The lexer, the resolver and the machine make [e] of [input]. *)
Definition reads_as (g : grammar) (input : text) (e : expression) : Prop :=
  parses_to (table_of g) (map (lexeme_of g) (lex (automaton_of g) input)) e.

(** ** The condition *)

Definition a_space_ends_each_lexeme (a : automaton) : bool :=
  forallb (fun r => match accepts r with
                    | Some (IsWord | IsAtom) => negb (survives a r space)
                    | _ => true
                    end) (rows a).

Definition is_plain_grammar (g : grammar) : bool :=
  a_space_ends_each_lexeme (automaton_of g) &&
  is_plain (table_of g) (fun w => is_spelled g (Word w)).
