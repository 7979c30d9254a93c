"""What the words before an equation say of it, in English or Spanish.

In prose, ``¶`` stands for an inline equation and ``§`` for any other inline formula.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from thalweg.check.review.scenes import Scene, scene, setting

OPENING = "\f"
"""Stands for a heading."""


def _any(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(words.split())})\b".replace("_", r"\s+"))


_WORKED = _any(
    r"""rearrang\w+ simplif\w+ substitut\w+ sustitu\w+ substitu\w+ reempla\w+ replacing insert\w+
    plug\w* solv(?:e|es|ed|ing)(?:_\w+){0,3}_for solving divid\w+ multiply\w* multiplic\w+ expand\w*
    factor(?:ing|i[sz]\w+|s_as|ed) cancel\w* collect\w* combin\w+ eliminat\w+ elimin\w+ adding
    subtract\w* squaring differentiat\w+ integrat(?:e|es|ing|ion) evaluat\w+ evalu\w+ equating
    despej\w+ despenj\w+ reorganiz\w+ reorden\w+ (?:re)?agrup\w+ desarroll(?:ando|amos) sumando
    restando elevando deriv(?:ando|amos) integr(?:ando|amos) igual(?:ando|amos) resolv(?:iendo|emos)
    al_resolver operando isolat\w+ taking_(?:the_)?(?:\w+_)?(?:roots?|log\w*|reciprocals?|derivative)
    tomando_(?:log\w+|la_raiz) rewrit\w+ reescrib\w+ in_terms_of
    en_(?:terminos|funcion)_de equivalently both_sides ambos_(?:lados|miembros) (?:chain|product|quotient)_rule
    by_parts por_partes regla_de_la_cadena its_derivative su_derivada
    remov(?:e|ed|ing) summing add_the take_(?:the_)?(?:reciprocals?|log\w*|square_roots?) invert\w+
    complet\w+_(?:el_cuadrado|the_square) factoriz\w+ sumamos restamos elevamos pasa(?:ndo|mos)
    sacando extra(?:er|yendo|emos) putting(?!_§) moving_(?:the_|all_)*terms? grouping clearing
    gathering llev(?:ando|amos)\w*
    separating separando comparing comparando (?:se|puede|be|is)_transform\w+
    sumar restar dividir multiplicar
    change_of_variables? cambio_de_variables? variable_(?:de_integracion|of_integration)"""
)
_REARRANGED = _any(
    r"""rearrang\w+ simplif\w+ solving_for expand\w* factori?[sz]?ing collecting despej\w+ reorganiz\w+
    reorden\w+ (?:re)?agrup\w+ desarrollando factorizando"""
)
_FOLLOWS = _any(
    r"""hence therefore thus so then whence consequently follows gives? giving yields? yielding
    becomes? get obtain\w* find leads?_to leaves reduces?_to implies that_is i\.e or finally
    we_have arrive comes?_to por_(?:lo_)?tanto por_lo_que luego entonces asi de_donde de_modo_que
    de_manera_que con_lo_que se_tiene tenemos obt(?:iene|enemos) resultan? quedan? quedando se_llega
    llegamos se_deduce se_convierte es_decir o_sea o_bien da finalmente por_consiguiente
    show(?:s|n)?_that can_be_(?:written|expressed) we_(?:can|may)_write determines leaving
    and_again this_is(?=\W*$) accordingly conduce lleva_a implica se_(?:puede_)?(?:escrib|expres)\w+ en_consecuencia
    pod(?:emos|ria)_(?:escribir|expresar) equivalente (?:positive_)?root_is raiz(?:_positiva)?_es
    solution solucion"""
)
_GIVEN = _any(
    r"""defin\w+ let assum\w+ suppos\w+ consider\w* postulat\w+ propos\w+ propu\w+ propon\w+
    empiric\w* experiment\w* correlation fit(?:s|ted)? ajust\w+ according_to segun states? reads
    sean? supon\w+ asum\w+ establece denot\w+ introduc\w+ call(?:ed)? llama\w* recall record\w+
    start\w* begin partimos model\w* given_that solve(?!(?:_\w+){0,3}_for) resuelv\w+ resolver(?<!al.resolver)
    take(?!_(?:the_)?(?:recip|log|square)) data datos choose chosen eleg\w+ adopt\w* requir\w+ exig\w+
    (?<!order.)condition\w* condicion\w*(?!.de.primer)
    measured medid[oa]s? try guess probamos want must debe\w* subject_to"""
)
_DEFINITION = _any(r"(?:(?:de|a|en)_(?:la|su)|(?:from|into|in)_(?:the|its)|by)_defini(?:tion|cion)")
_LAW = _any(
    r"""law ley principle principio conserv\w+ balance equilibri\w+ theorem teorema continuity
    continuidad kirchhoff\w* newton\w* loop malla node nodo given_by dad[oa]_por known_as"""
)
_BACK = _any(
    r"""becomes reduces previous preceding above last_(?:equation|expression|result) anterior
    se_(?:convierte|reduce)"""
)
_SUBSTITUTES = _any(r"substitut\w+ su[bs]+titu\w+ reempla\w+ insert\w+ plug\w*")
_STATIONARY = _any(
    r"""(?:set\w*|equat\w+|put\w*)(?:_(?:this|it|that|the|derivative|slope|equal))*_to_(?:zero|§)
    (?:this|it|which|derivative|slope)_(?:vanishes|is_zero|must_(?:vanish|be_zero))
    igual\w+(?:_(?:la|esta|derivada))*_a_(?:cero|§) (?:que|esta|derivada)_se_anula anulando
    derivada(?:_\S+){0,3}_(?:es|sea)_(?:nula|cero)
    (?:maxim|minim|optim)(?:um|al|[oa]|i[sz]\w+) stationary"""
)
_CONDITIONAL = _any(
    r"""if when\w* unless while for_(?:an?|the|this|these|such|two|one|small|large|[a-z]{4,})
    at_(?:the|an?|[a-z]{4,}) in_the_(?:\w+_)?(?:case|limit|absence) assum\w+ suppos\w+ without
    with_(?:no|an?) twice half doubl\w+ halv\w+ symmetr\w+ si cuando sin supon\w+ asum\w+ doble
    para_(?:el|la|los|las|una?|[a-z]{4,}) en_el_(?:caso|limite|punto) mitad simetri\w+
    magnitude modulo absolute convert\w+ units unidades in_(?:feet|rpm) en_(?:pies|rpm)"""
)
_REASONED = _any(
    r"""since because only both(?!.sides) equals? same identical constant uniform zero vanish\w* rest
    ya_que puesto_que dado_que como_(?:el|la|los|las|no) igual(?:es)? mism[oa]s? constante uniforme
    cero nul[oa]s? reposo each cada per total average medi[oa] maxim\w+ minim\w+"""
)
_PLACED = _any(r"(?:for|at)_the para_(?:el|la)")
_HARMLESS = re.compile(
    r"\b(?:if|when|since|because|si|cuando|ya que|puesto que|dado que)\s+¶"
    r"|\bif we (?:now )?(?=use|subst|divi|multi|solve|add|rearr|expand|integ|differ|comb|elimin|subtr|equate|insert)"
    r"|\bsi (?:ahora )?(?:se )?(?=us[ae]|utiliz|su[bs]+titu|divid|multi|despej|sum[ae]|integr|deriv"
    r"|reempl|elimin|combin|igual|rest[ae])"
    r"|\b(?:at|for|with) (?:an? )?(?:constant|fixed|given)\b|\b(?:a|con|para)\s+§\s+constante\b"
    r"|\b(?:solv|despe)\w+(?:\s+\w+){0,3}\s+(?:for|para)\b|\b(?:expression|formula|result|expresion) (?:for|para)\b"
    r"|\b(?:when|where|cuando)(?= (?:its|the|su|la) deriva)|\btwice(?=\W*$)"
    r"|\b(?:at|for) (?:once|which|least|last|first|instance)\b|\bsin (?:mas|dificultad)\b"
    r"|\bfor (?:plotting|convenience|clarity|later)\b"
)
"""A condition that a formula states, or a turn of speech that only looks like one."""
_OTHER = _any(
    r"""similar\w* likewise analog\w+ same_way instead another whereas however contrast new
    other(?![,:.]|_(?:way|side|equation|words)|\s*$) correct(?:ed|ion) modif\w+ generali\w+ extend\w*
    igual_(?:forma|manera|modo) misma_(?:forma|manera) mismo_modo en_cambio en_lugar
    otr[oa]s?(?![,:.]|_(?:lado|parte|ecuacion|forma|modo|vez|palabras)|\s*$) nuev[oa](?<!de.nuevo)
    correg\w+ correccion absorb\w* renam\w+ redefin\w+ dimensionless adimensional\w*
    nondimensional\w* rescal\w+"""
)
_ROUGH = _any(
    r"""approx\w+ aprox\w+ roughly about nearly neglect\w* negligible ignor\w+ drop\w*(?!_out) small large
    (?:first|second|leading|lowest)[-\s]order(?!_(?:condition|equation|diff|ode|reaction))
    lineari[sz]\w+ linealiz\w+ estimat\w+ estim\w+
    desprec\w+ pequen\w+ grandes? (?<!condicion.de.)primer_orden (?<!way.)round\w* redonde\w+ taylor trials?
    tanteo\w* iterat\w+ iteraci\w+ guess casi cerca_de very muy much_\w+er mucho_m(?:as|ayor|enor)
    higher[-\s](?:order|powers) orden_superior segundo_orden gentle infinitesimal\w*"""
)
_DISOWNED = _any(
    r"""wrong\w* incorrect\w* mistak\w+ erroneous\w* false\w* fallac\w+ absurd\w* contradic\w+
    tempt\w+ naive\w* not_true never common_error error_(?:comun|frecuente|tipico) errone\w+ fals[oa]
    equivoc\w+ no_es_(?:cierto|verdad) nunca impossible imposible whether spot_the find_the_error
    fails does_not_hold not_satisfied no_se_(?:cumple|verifica|satisface)"""
)
_COMMENT = re.compile(
    r"\W*(?:which|this|that|que|lo (?:que|cual)|but|pero|is|es"
    r"|est[oa]|an? (?:contra|absurd)\w*|contradi\w+|absurd\w*|false|falso|wrong)\b"
)
_IDENTITY = _any(
    r"identit\w+ identidad\w* for_(?:all|every|any) para_(?:todo|cualquier)\w* expansion binomi\w+"
)
_REFERENCE = re.compile(
    r"\\(?:eq|c|auto)?ref\{([^{}]+)\}|@ref\(([^()]+)\)|@(eq[\w:-]+)|\(((?:[A-Z]{1,4}\.)?\d[\d.]*[a-z]?)\)"
    r"|\b([IVX]{1,4}\.\d+[a-z]?)"
    r"|(?:[Ee](?:quations?|qs?\.|cuaci\w+|cs?\.)|xpresi\w+|(?<=\d) (?:y|and))\s+(\d+(?:\.\d+)?)"
)
_NUMBERING = re.compile(
    r"(?i:\b(?:fig\w*\.?|tabl[ae]|step|paso|part\w?|secc?ti\w+|secci\w+|punto|state|estado|point))\s+[\d.]+"
    r"|^[ \t]*\d+[.)] ",
    re.MULTILINE,
)
_SENTENCE_END = re.compile(r"(?<!\b[Ee][qc])(?<!\bi\.e)(?<!\bfig)[.?!]\s+(?=[^a-z\d\s])")


@dataclass(frozen=True)
class Cue:
    silent: bool = True
    """No words at all lead to it."""
    opens: bool = False
    """Only a heading does."""
    worked: bool = False
    """They name an operation on earlier equations."""
    rearranged: bool = False
    """That operation is plain algebra, which brings in nothing new."""
    follows: bool = False
    given: bool = False
    law: bool = False
    conditional: bool = False
    """They set a condition that no formula states."""
    placed: bool = False
    """That condition is no more than "for the …" or "at the …"."""
    states: bool = False
    """They hold an equation."""
    substitutes: bool = False
    """They put in formulas, which may stand in the sentence before."""
    stationary: bool = False
    """They set a derivative to zero."""
    scene: Scene = Scene.SAME
    setting: str = ""
    """The case that they open with, if any."""
    reasoned: bool = False
    """They give a reason in words, which may equate two symbols or bring in a factor."""
    other: bool = False
    """They turn to another case, or change what symbols mean."""
    rough: bool = False
    disowned: bool = False
    """The text itself says that something here is wrong."""
    identity: bool = False
    equation: bool = False
    """They call it an equation, which need not hold for all values."""
    cites: tuple[str, ...] = ()

    def after_arrow(self) -> Cue:
        return Cue(silent=False, follows=True, rough=self.rough, disowned=self.disowned)


def folded(prose: str) -> str:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFD", prose.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def sentences(prose: str) -> list[str]:
    return [part for part in _SENTENCE_END.split(prose) if re.search(r"[^\W\d_]|[§¶]", part)]


def without_references(prose: str) -> str:
    return _NUMBERING.sub(" ", _REFERENCE.sub(" ", prose))


def _remark(after: str) -> str:
    """The next sentence if it comments on the display, or the end of the display's own sentence."""
    following = "".join(sentences(after[:400])[:1])
    ends = following.strip() != after.strip() or following.rstrip().endswith(".")
    goes_on = ends and following.lstrip(" ,\n")[:1].islower()
    return folded(following) if goes_on or _COMMENT.match(folded(following)) else ""


def read_cue(before: str, after: str = "") -> Cue:
    """From the prose since the last display, and the first sentence after this one."""
    before = before[-1500:]
    found = sentences(before)
    lead = folded(found[-1]) if found else ""
    paragraph = folded(re.split(r"\n\s*\n", before.strip())[-1])
    remark = _remark(after)
    worked = bool(_WORKED.search(lead))
    earlier = paragraph.removesuffix(lead.strip()) if len(lead.split()) < 6 else ""
    unstated = _HARMLESS.sub(" ", earlier + lead)
    follows = worked or bool(_FOLLOWS.search(lead))
    goes_back = _BACK.search(lead) or "¶" in lead
    scenery = _HARMLESS.sub(" ", lead if "¶" in earlier else earlier + lead)
    return Cue(
        silent=not found and OPENING not in before,
        opens=not found and OPENING in before,
        worked=worked,
        rearranged=bool(_REARRANGED.search(lead))
        and len(lead.split()) < 12
        and "using" not in lead,
        equation=bool(re.search(r"\b(?:equation|ecuacion|curve|curva|satisf)", lead)),
        follows=follows,
        given=bool(_GIVEN.search(_DEFINITION.sub(" ", lead))),
        law=bool(_LAW.search(lead)) and not goes_back,
        conditional=bool(_CONDITIONAL.search(unstated)),
        placed=not _CONDITIONAL.search(_PLACED.sub(" ", unstated)),
        states="¶" in lead,
        substitutes=bool(_SUBSTITUTES.search(lead)),
        stationary=bool(_STATIONARY.search(lead)),
        scene=scene(scenery, (_WORKED, _FOLLOWS, _LAW)),
        setting=setting(scenery, (_WORKED, _FOLLOWS, _LAW)),
        reasoned=bool(_REASONED.search(unstated)),
        other=bool(_OTHER.search(earlier + lead if worked else paragraph[-400:])),
        rough=bool(_ROUGH.search(lead + earlier) or _ROUGH.search(remark)),
        disowned=bool(_DISOWNED.search(paragraph[-300:]) or _DISOWNED.search(remark)),
        identity=bool(_IDENTITY.search(lead)),
        cites=tuple(next(filter(None, groups)) for groups in _REFERENCE.findall(before[-500:]))[
            -6:
        ],
    )
