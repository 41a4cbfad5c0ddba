//! The words of headers and titles. Each list holds words in lower case, with spaces between them.

use crate::text::folded;

pub(super) const RADIUS: &str = "radius radii radiuses rad r rayon radio raggio raio straal radie \
    radien außenradius innenradius promień радиус 半径";
pub(super) const DIAMETER: &str = "diameter diameters diametre diamètre diámetro diametro \
    diâmetro dia diam d od ø ⌀ ∅ φ ϕ durchmesser außendurchmesser aussendurchmesser \
    innendurchmesser buitendiameter binnendiameter średnica průměr диаметр 直径 外径 内径";
pub(super) const AREA: &str = "area areas área aire fläche flaeche площадь 面积 面積";
pub(super) const SIZE: &str = "size sizes dimension größe grösse groesse taille tamaño размер";
/// Words for sizes at large, in a title or above a header.
pub(super) const SIZES: &str = "dimensions dims dim measurement measurements measure measures \
    values figures numbers lengths coordinates maße masse maß abmessungen größen angaben cotes \
    medidas dimensiones dimensioni misure maten afmetingen размеры";
pub(super) const OUTER: &str = "od outer outside external overall out ext außen aussen äußerer \
    außendurchmesser aussendurchmesser außenradius buitendiameter extérieur exterieur exterior \
    externo esterno buiten zewnętrzna наружный внешний 外径";
pub(super) const INNER: &str = "inner inside internal int bore innen innerer innendurchmesser \
    innenradius binnendiameter bohrung intérieur interieur interior interno alésage binnen \
    wewnętrzna внутренний 内径";
pub(super) const WALL: &str = "wall wandstärke wandstaerke wanddicke wand wanddikte paroi pared \
    стенка стенки 壁厚 肉厚";
/// What has a size or a count of its own, which is plainly not the part's.
pub(super) const FEATURE: &str = "hole holes bolt bolts pcd bcd pitch bend bending corner fillet \
    edge chamfer conductor conductors core cores strand strands bare thread shaft hub groove \
    drill tool cutter nozzle kerf tolerance tol deviation error loch lochkreis toleranz";
/// Words that do not change what a size or a quantity is.
pub(super) const FILLERS: &str = "of the per each outer outside external overall nominal nom \
    finished blank cut part parts item items disc discs disk disks circle circles sphere ball \
    cable wire pipe tube size approx actual measured";
/// What a part may be called, or be covered with.
pub(super) const THINGS: &str = "pipe pipes tube tubes hose ring rings flange washer gasket seal \
    lid cap casing coin bead particle spheres balls cables wires rod bar roll reel insulated \
    coated jacket sheath rohr kabel scheibe";

pub(super) const QUANTITY: &str = "quantity quantities qty qtys qnty quant count counts cnt pcs \
    pieces copies demand anzahl menge stück stueck stückzahl stk quantité quantite qté qte \
    cantidad quantità quantidade qtd aantal antal ilość počet количество кол 数量 個数";
/// Often a quantity, though not always.
pub(super) const LOOSE_QUANTITY: &str = "amount number num n q nos multiplicity repeat repeats \
    needed required";
pub(super) const COUNT_FILLERS: &str = "no nr number num required req needed ordered order total \
    to make во";
pub(super) const NUMBERING: &str = "no nr number num #";
pub(super) const AVAILABLE: &str = "available avail availability hand inventory bestand vorrat";

pub(super) const LABEL: &str = "label labels name names bezeichnung nom nombre nome naam nazwa \
    название наименование 名称 品名";
pub(super) const PART: &str = "part parts item items teil bauteil pièce pieza деталь";
pub(super) const LOOSE_LABEL: &str = "id tag ref reference sku code mark description desc \
    designation désignation component article artikel cable wire disc disk circle piece product \
    pn partno partnumber title";
/// What a piece of stock may be called.
pub(super) const STOCK: &str = "stock sheet sheets plate plates coil coils pallet board panel box \
    bin drum offcut kind type format tafel blech platte";

pub(super) const UNIT: &str = "unit units uom einheit einheiten maßeinheit unité unités unidad \
    unidades unità eenheid";
pub(super) const VALUE: &str = "value values price prices profit worth wert preis gewinn prix \
    valeur precio valor prezzo prijs цена";
pub(super) const COST: &str = "cost costs kosten coût cout coste costo custo стоимость";
pub(super) const CURRENCY: &str = "eur euro euros usd dollar dollars gbp chf cad aud jpy cny inr \
    sek nok dkk pln czk kr zł kč fr руб";
pub(super) const MATERIAL: &str = "material materials mat matl grade alloy werkstoff matière \
    matériau materiale materiaal materiał материал 材料 材质 材質";
pub(super) const THICKNESS: &str = "thickness thick thk t gauge dicke stärke blechdicke \
    materialstärke épaisseur epaisseur espesor spessore dikte grubość толщина 厚度 板厚";
pub(super) const LENGTH: &str = "length len l long länge laenge longueur largo longitud lunghezza \
    lengte długość длина 长度";
pub(super) const WIDTH: &str = "width w b wide breadth breite largeur ancho larghezza breedte \
    szerokość ширина 宽度";
pub(super) const HEIGHT: &str = "height h high depth höhe hoehe hauteur alto altura altezza hoogte \
    wysokość высота 高度";
pub(super) const FILE: &str = "file filename path drawing dxf outline datei fichier archivo";
pub(super) const POSITION: &str = "centre center coord coordinate position pos c";

/// Units that sizes cannot be converted from.
const FOREIGN_UNITS: &str = "km kilometre kilometer dm decimetre decimeter pm angstrom å mile \
    furlong fathom cubit league chain px pixel pt point pica awg swg gauge kcmil mcm ha hectare \
    acre";

pub(super) fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn is_foreign_unit(word: &str) -> bool {
    let word = word.trim_end_matches(['²', '2']);
    has(FOREIGN_UNITS, word) || word.strip_suffix('s').is_some_and(|one| has(FOREIGN_UNITS, one))
}

/// Whether this text heads a row of totals.
pub(crate) fn is_total(text: &str) -> bool {
    let text = folded(text);
    let last = text.trim_end_matches([':', ' ']).trim_start_matches("grand ");
    has("total totals subtotal sum summe gesamt итого 合计 合計", last)
}

/// Whether this text may follow a quantity, as in `4 pcs`.
pub(super) fn is_count_suffix(text: &str) -> bool {
    let word = text.trim_end_matches('.');
    word.is_empty() || has(QUANTITY, word) || has("x × pc piece ea each off st шт", word)
}

/// Whether this text stands for a missing value.
pub(super) fn is_blank(text: &str) -> bool {
    const MARKS: &str = r"na n/a n.a. #n/a <na> nan null none nil missing tbd \n - -- – — . ?";
    !text.starts_with(|letter: char| letter.is_ascii_digit()) && has(MARKS, &folded(text))
}

/// Whether this quantity means any number.
pub(crate) fn is_unlimited(text: &str) -> bool {
    has("unlimited any inf infinite infinity ∞ * unbegrenzt", &folded(text))
}
