(** The lexer's pieces are longest matches, and only one match is the longest. *)

From Coq Require Export Lia.
From Siding Require Export Matches.

Section Lexing.
  Variable a : automaton.

  Definition matches_nothing (r : row) (input : text) : Prop :=
    forall more rest, input = more ++ rest -> more <> [] -> kind_from a r more = None.

  Lemma kind_from_cons r b t :
    kind_from a r (b :: t) =
    match move a r b with Some next => kind_from a next t | None => None end.
  Proof. unfold kind_from. simpl. now destruct move. Qed.

  Lemma longest_spec input : forall r,
    match longest a r input with
    | Some (piece, after) =>
        input = piece ++ after /\ piece <> [] /\ kind_from a r piece <> None /\
        forall more rest, after = more ++ rest -> more <> [] -> kind_from a r (piece ++ more) = None
    | None => matches_nothing r input
    end.
  Proof.
    induction input as [|b input IH]; intros r; simpl; [now intros [|]|].
    destruct (move a r b) as [next|] eqn:Hmove.
    2: { intros [|? more] rest [=]; [easy|]. subst. now rewrite kind_from_cons, Hmove. }
    specialize (IH next). destruct (longest a next input) as [[piece after]|].
    - destruct IH as (-> & _ & ? & ?). simpl. setoid_rewrite kind_from_cons. now rewrite Hmove.
    - destruct (accepts next) eqn:Haccepts.
      + simpl. setoid_rewrite kind_from_cons. rewrite Hmove. repeat split; try easy.
        unfold kind_from. simpl. congruence.
      + intros [|? more] rest [=]; [easy|]. subst. intros _. rewrite kind_from_cons, Hmove.
        destruct more; [easy | now apply (IH _ rest)].
  Qed.

  Lemma first_piece_spec b rest : let (piece, after) := first_piece a b rest in
    b :: rest = piece ++ after /\ piece <> [] /\ is_longest_match a piece after.
  Proof.
    unfold first_piece, is_longest_match. destruct (is_space b) eqn:Hspace.
    { repeat split; try easy. intros [|] ? _ ?; simpl; now rewrite Hspace. }
    generalize (longest_spec (b :: rest) (row_of a 0)). destruct longest as [[[|c piece] after]|].
    - easy.
    - intros ([= <- ->] & _ & ? & ?). simpl. now rewrite Hspace.
    - intros H. repeat split; try easy. intros more after -> _. simpl. rewrite Hspace.
      now apply (H (b :: more) after).
  Qed.

  Lemma after_is_shorter b rest piece after :
    b :: rest = piece ++ after :> text -> piece <> [] -> length after <= length rest.
  Proof. destruct piece; [easy|]. intros [= _ ->] _. rewrite app_length. lia. Qed.

  Lemma cut_enough n : forall m input, length input <= n -> length input <= m ->
    cut a n input = cut a m input.
  Proof.
    induction n as [|n IH]; intros [|m] [|b rest]; simpl; try easy. intros.
    generalize (first_piece_spec b rest). destruct first_piece as [piece after].
    intros (E & ?%(after_is_shorter _ _ _ _ E) & _). f_equal. apply IH; lia.
  Qed.

  Lemma pieces_cons b rest : exists piece after,
    pieces a (b :: rest) = piece :: pieces a after /\ b :: rest = piece ++ after /\
    length after <= length rest /\ is_longest_match a piece after.
  Proof.
    unfold pieces. simpl. generalize (first_piece_spec b rest).
    destruct first_piece as [piece after].
    intros (E & ?%(after_is_shorter _ _ _ _ E) & ?). exists piece, after.
    now rewrite (cut_enough _ (length after)).
  Qed.

  Lemma pieces_are_longest input :
    concat (pieces a input) = input /\
    forall before piece after, pieces a input = before ++ piece :: after ->
      is_longest_match a piece (concat after).
  Proof.
    induction input as [[|b rest] IH] using (Wf_nat.induction_ltof1 _ (@length byte)).
    { split; [easy | now intros [|]]. }
    destruct (pieces_cons b rest) as (piece & after & -> & E & ? & Hlongest).
    destruct (IH after) as [Hall Hlater]; [unfold Wf_nat.ltof; simpl; lia|].
    split; [simpl; congruence|]. intros [|? before] ? ? [= <- Hrest]; [|eauto].
    now rewrite <- Hrest, Hall.
  Qed.

  Lemma pieces_app piece after : kind_of a piece <> None -> is_longest_match a piece after ->
    pieces a (piece ++ after) = piece :: pieces a after.
  Proof.
    intros Hmatch [_ Hlongest]. destruct piece as [|b rest]; [easy|]. cbn [app].
    destruct (pieces_cons b (rest ++ after)) as (other & later & -> & E & Hlength & Hone & Hother).
    apply (app_eq_app (b :: rest) after) in E as [more [[E ->]|[-> ->]]];
      (destruct more as [|c more]; [rewrite app_nil_r in *; now subst|]).
    - destruct Hmatch. rewrite E. now apply (Hother _ after).
    - rewrite (Hlongest _ later), app_length in Hone by easy. specialize (Hone eq_refl).
      simpl in Hone. lia.
  Qed.

  (** ** Spaced words *)

  Lemma walk_app t u : forall r,
    walk a r (t ++ u) = match walk a r t with Some next => walk a next u | None => None end.
  Proof. induction t as [|b t IH]; intros r; simpl; [|destruct move]; easy. Qed.

  Lemma stopped_within t later : forall r,
    ends_within a r t = false -> survives a r t = false -> matches_nothing r (t ++ later).
  Proof.
    unfold survives. induction t as [|b t IH]; intros r; simpl; [easy|].
    intros Hends Hdies [|? more] rest [=]; [easy|]. subst. intros _. rewrite kind_from_cons.
    destruct move as [next|]; [|easy]. destruct (accepts next) eqn:?; [easy|].
    destruct more; [easy | now apply (IH next Hends Hdies _ rest)].
  Qed.

  Lemma lexeme_inv word : is_lexeme a word = true -> exists r,
    walk a (row_of a 0) word = Some r /\ (accepts r = Some IsWord \/ accepts r = Some IsAtom) /\
    forall more, kind_of a (word ++ more) = kind_from a r more.
  Proof.
    unfold is_lexeme. destruct word as [|b rest]; [easy|]. cbn [kind_of app].
    destruct is_space; [now destruct rest|]. unfold kind_from at 1 2.
    destruct (walk a _ (b :: rest)) as [r|] eqn:Hwalk; [|easy]. exists r.
    repeat split; [destruct accepts as [[]|]; auto; easy|]. intros more.
    now rewrite app_comm_cons, walk_app, Hwalk.
  Qed.

  Lemma lex_word word after : is_lexeme a word = true ->
    (forall r, walk a (row_of a 0) word = Some r -> matches_nothing r after) ->
    lex a (word ++ after) = word :: lex a after.
  Proof.
    intros Hword Hafter. destruct (lexeme_inv _ Hword) as (r & Hr%Hafter & _ & Hkind).
    unfold lex, is_lexeme in *. rewrite pieces_app.
    - simpl. unfold is_kept at 1. now destruct (kind_of a word) as [[]|].
    - now destruct (kind_of a word).
    - split; [now destruct (kind_of a word) | intros; rewrite Hkind; eauto].
  Qed.

  Lemma spaced_starts layout word rest :
    exists later, spaced a layout (word :: rest) = word ++ later.
  Proof. destruct rest; simpl; eauto. Qed.

  Lemma spaced_lex_back words : forall layout,
    can_be_spaced a words = true -> lex a (spaced a layout words) = words.
  Proof.
    induction words as [|last [|next rest] IH]; intros layout; [easy|..].
    - intros [H _]%andb_true_iff. simpl. rewrite lex_word; [easy.. | now intros r _ [|]].
    - intros [[Hlast Hparts]%andb_true_iff Hrest]%andb_true_iff.
      rewrite <- (IH (tl layout) Hrest) at 2.
      change (spaced a layout (last :: next :: rest)) with
        (last ++ (if would_merge a last next || hd false layout then space else []) ++
         spaced a (tl layout) (next :: rest)).
      destruct (spaced_starts (tl layout) next rest) as [later ->].
      rewrite lex_word; [now destruct (_ || _) | easy |]. intros r Hr.
      unfold a_space_parts, would_merge in *. rewrite Hr in *.
      apply negb_true_iff, orb_false_iff in Hparts as [? Hdies].
      rewrite Hdies, andb_true_r, app_assoc.
      destruct (_ || hd _ _) eqn:E; [|apply orb_false_iff in E as [[]%orb_false_iff _]];
        now apply stopped_within.
  Qed.
End Lexing.
