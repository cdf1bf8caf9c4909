(** Giving tokens a new, tightest edge with an atom beside it leaves the tree as it was. *)

From Siding Require Export Parsing Notes.

Section Padding.
  Variables (juxt : juxtaposition) (change : token -> token) (filler : origin) (tight : N).

  (** [gains_left] and [gains_right] say on which sides [change] may add an edge. *)
  Variables gains_left gains_right : Prop.

  Definition keeps_or_gains (may_gain : Prop) (before after : edge) : Prop :=
    after = before \/ (may_gain /\ before = None /\ after = Some (Finite tight)).

  Hypothesis change_left : forall t, keeps_or_gains gains_left (left_of t) (left_of (change t)).
  Hypothesis change_right : forall t, keeps_or_gains gains_right (right_of t) (right_of (change t)).
  Hypothesis change_M : change M = M.
  Hypothesis change_J : change (J juxt) = J juxt.

  (** A new edge wins against the edges [left] and [right]. *)
  Definition loses (left right : edge) : Prop :=
    (gains_left -> forall i, right = Some i -> Finite tight << i) /\
    (gains_right -> forall j, left = Some j -> Finite tight <<= j).

  Definition token_loses (t : token) : Prop := loses (left_of t) (right_of t).

  Notation pad_tokens := (pad_tokens change filler).
  Notation pad_tree := (pad_tree change filler).
  Notation pad_parts := (pad_parts change filler).

  Lemma pad_left op : keeps_or_gains gains_left (left_prec op) (left_prec (pad_parts op)).
  Proof. induction op; simpl; auto. Qed.

  Lemma pad_right op : keeps_or_gains gains_right (right_prec op) (right_prec (pad_parts op)).
  Proof. destruct op; simpl; auto. Qed.

  Lemma if_kept {A} e (gained otherwise : A) : if_gained e e gained otherwise = otherwise.
  Proof. now destruct e. Qed.

  Lemma hole_is_kept may_gain before after :
    keeps_or_gains may_gain before after -> before = Some Hole -> after = Some Hole.
  Proof. intros [|(_ & ? & _)]; congruence. Qed.

  Lemma pad_repair tokens : forall m,
    repair_from juxt m (pad_tokens tokens) = pad_tokens (repair_from juxt m tokens).
  Proof.
    induction tokens as [|t rest IH]; intros m;
      [destruct m; cbn; unfold pad_token; now rewrite ?change_M|].
    unfold Notes.pad_tokens in *. cbn [repair_from]. rewrite flat_map_app. cbn [flat_map].
    rewrite <- IH. remember (pad_token change filler t) as padded eqn:Hpadded.
    unfold pad_token in Hpadded. subst padded. unfold mode_after.
    destruct (change_left t) as [Hl|(_ & Hl0 & Hl)], (change_right t) as [Hr|(_ & Hr0 & Hr)];
      rewrite Hl, Hr, ?Hl0, ?Hr0, ?if_kept; simpl; unfold mode_after; rewrite ?Hl, ?Hr; simpl;
      destruct m, (left_of t); simpl; unfold pad_token; now rewrite ?change_M, ?change_J.
  Qed.

  Lemma pad_in_order :
    (forall t, well_formed t -> in_order (pad_tree t) = pad_tokens (in_order t)) /\
    (forall op, parts_well_formed op ->
       if_gained (left_prec op) (left_prec (pad_parts op)) [Atom filler] [] ++
       parts_in_order (pad_parts op) ++
       if_gained (right_prec op) (right_prec (pad_parts op)) [Atom filler] [] =
       pad_tokens (parts_in_order op)).
  Proof.
    unfold Notes.pad_tokens. apply tree_operator_induction; simpl; try reflexivity.
    - intros l IHl op IHop r IHr ([_ Hl] & [_ Hr] & ?).
      rewrite !flat_map_app, <- IHl, <- IHop, <- IHr by tauto.
      destruct (pad_left op) as [->|(_ & Hl0 & ->)], (pad_right op) as [->|(_ & Hr0 & ->)];
        rewrite ?if_kept, ?Hl0, ?Hr0, ?(Hl Hl0), ?(Hr Hr0); same_list.
    - intros. now rewrite app_nil_r.
    - intros earlier IHearlier inner IHinner t (Hi & Hj & ?).
      rewrite !flat_map_app, <- IHearlier, <- IHinner by tauto. simpl. unfold pad_token.
      rewrite Hi, Hj. same_list.
  Qed.

  Lemma pad_left_spine (P : precedence -> Prop) t :
    (gains_left -> P (Finite tight)) ->
    Forall P (left_spine t) -> Forall P (left_spine (pad_tree t)).
  Proof.
    intros Htight. induction t as [|l IHl op r _]; simpl; [easy|].
    destruct (pad_left op) as [->|(? & -> & ->)]; [|simpl; auto].
    destruct (left_prec op); simpl; [inversion 1|]; auto.
  Qed.

  Lemma pad_right_spine (P : precedence -> Prop) t :
    (gains_right -> P (Finite tight)) ->
    Forall P (right_spine t) -> Forall P (right_spine (pad_tree t)).
  Proof.
    intros Htight. induction t as [|l _ op r IHr]; simpl; [easy|].
    destruct (pad_right op) as [->|(? & -> & ->)]; [|simpl; auto].
    destruct (right_prec op); simpl; [inversion 1|]; auto.
  Qed.

  Lemma pad_fits_left l j :
    (gains_right -> Finite tight <<= j) -> fits_left l (Some j) -> fits_left (pad_tree l) (Some j).
  Proof.
    intros Htight [Hsome Hspine]. split; [now destruct l|]. apply pad_right_spine; [|assumption].
    intros [|<-]%Htight; [now left | now right].
  Qed.

  Lemma pad_fits_right i r :
    (gains_left -> Finite tight << i) -> fits_right (Some i) r -> fits_right (Some i) (pad_tree r).
  Proof. intros Htight [Hsome Hspine]. split; [now destruct r | now apply pad_left_spine]. Qed.

  Lemma operator_loses op :
    Forall token_loses (parts_in_order op) -> loses (left_prec op) (right_prec op).
  Proof.
    induction op as [|earlier IH]; simpl; rewrite ?Forall_app, Forall_cons_iff;
      unfold token_loses, loses in *; tauto.
  Qed.

  Lemma pad_grouped :
    (forall t, Forall token_loses (in_order t) -> grouped t -> grouped (pad_tree t)) /\
    (forall op, Forall token_loses (parts_in_order op) -> parts_grouped op ->
                parts_grouped (pad_parts op)).
  Proof.
    apply tree_operator_induction; try easy.
    - simpl. intros l IHl op IHop r IHr Hloses (Hl & Hr & ?). rewrite !Forall_app in Hloses.
      destruct (operator_loses op) as [Hright Hleft]; [tauto|]. repeat split; try tauto.
      + destruct (pad_left op) as [->|(_ & -> & ->)]; [|now simpl].
        destruct (left_prec op); [apply pad_fits_left; auto | now rewrite Hl].
      + destruct (pad_right op) as [->|(_ & -> & ->)]; [|now simpl].
        destruct (right_prec op); [apply pad_fits_right; auto | now rewrite Hr].
      + destruct (left_prec op), (left_prec (pad_parts op)); simpl; tauto.
      + destruct (right_prec op), (right_prec (pad_parts op)); simpl; tauto.
    - intros earlier IHearlier inner IHinner t Hloses (Hi & Hj & Hright & Hleft & ?).
      simpl in Hloses. rewrite !Forall_app in Hloses.
      apply pad_fits_right in Hright; [|easy]. apply pad_fits_left in Hleft; [|now left].
      apply (hole_is_kept _ _ _ (pad_right earlier)) in Hi.
      apply (hole_is_kept _ _ _ (change_left t)) in Hj. simpl in *. tauto.
  Qed.

  Lemma pad_parses tokens t :
    (forall x, In x (J juxt :: tokens) -> token_loses x) ->
    parses juxt tokens t -> parses juxt (pad_tokens tokens) (pad_tree t).
  Proof.
    rewrite !parses_iff. unfold repair. intros Hloses [Ht Horder]. split.
    - apply pad_grouped; [|assumption]. rewrite Horder. apply Forall_forall.
      intros x [->|]%repair_adds_only; [now split | auto].
    - rewrite pad_repair, <- Horder. now apply pad_in_order, grouped_well_formed.
  Qed.
End Padding.

Lemma prefix_padding juxt filler tight tokens t :
  all_rights (fun i => Finite tight << i) (J juxt :: tokens) -> parses juxt tokens t ->
  parses juxt (pad_tokens (prefix_as_infix tight) filler tokens)
              (pad_tree (prefix_as_infix tight) filler t).
Proof.
  intros H. apply (pad_parses juxt _ filler tight True False); try reflexivity.
  1, 2: intros [o [j|] [i|]]; unfold keeps_or_gains; simpl; tauto.
  split; [eauto | contradiction].
Qed.

Lemma suffix_padding juxt filler tight tokens t :
  all_lefts (fun j => Finite tight <<= j) (J juxt :: tokens) -> parses juxt tokens t ->
  parses juxt (pad_tokens (suffix_as_infix tight) filler tokens)
              (pad_tree (suffix_as_infix tight) filler t).
Proof.
  intros H. apply (pad_parses juxt _ filler tight False True); try reflexivity.
  1, 2: intros [o [j|] [i|]]; unfold keeps_or_gains; simpl; tauto.
  split; [contradiction | eauto].
Qed.
