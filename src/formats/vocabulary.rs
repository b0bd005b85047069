//! What single words mean in each language. They come in lower case and with no accents.

use super::words::Role;
use crate::problem::Side;

pub(super) fn meaning(word: &str) -> Option<Role> {
    if !word.is_ascii() {
        return russian(word);
    }
    english_or_spanish(word).or_else(|| portuguese(word)).or_else(|| french(word)).or_else(|| indonesian(word))
}

/// Whether it heads amounts, without saying of which side.
#[rustfmt::skip]
pub(super) fn is_quantity(word: &str) -> bool {
    matches!(word, "amount" | "quantity" | "qty" | "units" | "cantidad" | "unidades" | "quantidade" | "quantite"
        | "jumlah" | "kuantitas" | "количество" | "объем" | "объём")
}

#[rustfmt::skip]
fn english_or_spanish(word: &str) -> Option<Role> {
    Some(match word {
        "supply" | "supplies" | "capacity" | "capacities" | "cap" | "available" | "availability" | "avail"
        | "stock" | "inventory" | "production" | "output" | "offer" | "oferta" | "ofertas" | "capacidad"
        | "capacidades" | "disponible" | "disponibles" | "disponibilidad" | "disponibilidades" | "disp"
        | "existencia" | "existencias" | "inventario" | "produccion" | "suministro" | "suministros"
        | "recursos" | "ofertada" | "ai" => Role::Amount(Side::Source),
        "demand" | "demands" | "requirement" | "requirements" | "required" | "req" | "need" | "needs"
        | "needed" | "order" | "orders" | "allocation" | "demanda" | "demandas" | "demandada" | "dem"
        | "requerimiento" | "requerimientos" | "requerido" | "requerida" | "requeridas" | "requisitos"
        | "necesidad" | "necesidades" | "pedido" | "pedidos" | "consumo"
        | "solicitada" | "solicitado" | "bj" | "dj" => Role::Amount(Side::Destination),
        "source" | "sources" | "src" | "origin" | "origins" | "from" | "plant" | "plants" | "factory"
        | "factories" | "supplier" | "suppliers" | "origen" | "origenes" | "desde" | "fuente" | "fuentes"
        | "planta" | "plantas" | "fabrica" | "fabricas" | "proveedor" | "proveedores" => Role::Names(Side::Source),
        "destination" | "destinations" | "dest" | "dst" | "to" | "sink" | "target" | "customer" | "customers"
        | "market" | "markets" | "store" | "stores" | "destino" | "destinos" | "hasta" | "hacia" | "cliente"
        | "clientes" | "mercado" | "mercados" | "tienda" | "tiendas" => Role::Names(Side::Destination),
        "warehouse" | "warehouses" | "depot" | "depots" | "city" | "node" | "site" | "mill" | "almacen"
        | "almacenes" | "bodega" | "bodegas" | "deposito" | "depositos" | "ciudad" | "nodo" | "centro"
        | "molino" | "silo" => Role::Node,
        "cost" | "costs" | "price" | "rate" | "freight" | "cij" | "costo" | "costos" | "coste" | "costes"
        | "precio" | "tarifa" | "flete" => Role::Cost,
        "distance" | "miles" | "km" | "time" | "distancia" | "tiempo" => Role::Distance,
        "profit" | "profits" | "revenue" | "ganancia" | "ganancias" | "beneficio" | "beneficios" | "utilidad"
        | "utilidades" | "maximise" | "maximize" | "maximizar" | "maximisation" | "maximization"
        | "maximizacion" => Role::Profit,
        "shipped" | "sent" | "received" | "delivered" | "enviado" | "enviada" | "enviadas" | "recibido"
        | "recibida" | "recibidas" | "entregado" => Role::Shipped,
        "total" | "totals" | "subtotal" | "sum" | "totales" | "suma" => Role::Total,
        "problem" | "title" | "problema" | "titulo" => Role::Title,
        "objective" | "objetivo" => Role::Objective,
        "unit" | "units" | "per" | "of" | "in" | "max" | "maximum" | "min" | "ton" | "tons" | "tonnes"
        | "kg" | "qty" | "quantity" | "amount" | "daily" | "weekly" | "monthly" | "annual" | "name" | "id"
        | "grand" | "shipping" | "transport" | "si" | "usd" | "eur" | "unidad"
        | "unidades" | "unitario" | "unitaria" | "por" | "de" | "del" | "la" | "en" | "maxima" | "minima"
        | "tn" | "toneladas" | "cantidad" | "diaria" | "semanal" | "mensual" | "anual" | "nombre" | "envio"
        | "transporte" | "soles" | "matrix" | "matriz" | "vector" => Role::Filler,
        _ => return None,
    })
}

/// Only the words that Spanish lacks.
#[rustfmt::skip]
fn portuguese(word: &str) -> Option<Role> {
    Some(match word {
        "fornecimento" | "suprimento" | "suprimentos" | "capacidade" | "disponibilidade" | "disponivel"
        | "estoque" | "producao" => Role::Amount(Side::Source),
        "procura" | "procuras" | "necessidade" | "necessidades" => Role::Amount(Side::Destination),
        "origem" | "origens" | "fonte" | "fontes" | "fornecedor" | "fornecedores" => Role::Names(Side::Source),
        "loja" | "lojas" | "consumidor" | "consumidores" => Role::Names(Side::Destination),
        "armazem" | "armazens" | "cidade" => Role::Node,
        "custo" | "custos" | "frete" | "preco" => Role::Cost,
        "lucro" | "lucros" => Role::Profit,
        "recebido" => Role::Shipped,
        "soma" | "totais" => Role::Total,
        "quantidade" | "unidade" | "nome" | "da" | "do" => Role::Filler,
        _ => return None,
    })
}

#[rustfmt::skip]
fn french(word: &str) -> Option<Role> {
    Some(match word {
        "offre" | "offres" | "capacite" | "capacites" | "disponibilite" | "disponibilites" | "provision" | "provisions"
        | "stocks" => Role::Amount(Side::Source),
        "demande" | "demandes" | "besoin" | "besoins" | "commande" | "commandes" => Role::Amount(Side::Destination),
        "origine" | "origines" | "usine" | "usines" | "fournisseur" | "fournisseurs"
        | "depart" => Role::Names(Side::Source),
        "client" | "clients" | "magasin" | "magasins" | "arrivee" | "vers" => Role::Names(Side::Destination),
        "entrepot" | "entrepots" | "ville" => Role::Node,
        "cout" | "couts" | "prix" | "tarif" => Role::Cost,
        "benefice" | "benefices" | "maximiser" => Role::Profit,
        "expedie" | "livre" | "recu" => Role::Shipped,
        "somme" | "totaux" | "totale" => Role::Total,
        "probleme" | "titre" => Role::Title,
        "objectif" => Role::Objective,
        "quantite" | "quantites" | "unitaire" | "unitaires" | "unite" | "unites" | "par" | "des" | "du" | "nom"
        | "matrice" => Role::Filler,
        _ => return None,
    })
}

#[rustfmt::skip]
fn indonesian(word: &str) -> Option<Role> {
    Some(match word {
        "pasokan" | "penawaran" | "kapasitas" | "persediaan" | "suplai" | "stok"
        | "produksi" => Role::Amount(Side::Source),
        "permintaan" | "kebutuhan" => Role::Amount(Side::Destination),
        "sumber" | "asal" | "dari" | "pabrik" | "pemasok" => Role::Names(Side::Source),
        "tujuan" | "ke" | "pelanggan" | "toko" | "pasar" => Role::Names(Side::Destination),
        "gudang" | "kota" => Role::Node,
        "biaya" | "ongkos" | "harga" => Role::Cost,
        "jarak" | "waktu" => Role::Distance,
        "keuntungan" | "laba" => Role::Profit,
        "dikirim" | "terkirim" | "diterima" => Role::Shipped,
        "jumlah" => Role::Total,
        "kuantitas" | "satuan" | "nama" | "kirim" | "pengiriman" | "angkut" | "transportasi" => Role::Filler,
        _ => return None,
    })
}

/// A word is told by its stem, since its ending changes with its case.
#[rustfmt::skip]
fn russian(word: &str) -> Option<Role> {
    const ENDINGS: [&str; 16] = ["", "а", "ы", "и", "у", "ь", "е", "я", "й", "о", "ов", "ей", "ам", "ах", "ям", "ях"];
    ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending)).find_map(|stem| Some(match stem {
        "запас" | "предложени" | "мощност" | "наличи" | "ресурс" | "производств" => Role::Amount(Side::Source),
        "спрос" | "потребност" | "заявк" | "заказ" => Role::Amount(Side::Destination),
        "поставщик" | "источник" | "откуд" | "отправлени" | "отправител" | "завод" => Role::Names(Side::Source),
        "потребител" | "куд" | "назначени" | "получател" | "магазин" | "клиент" => Role::Names(Side::Destination),
        "склад" | "баз" | "город" => Role::Node,
        "стоимост" | "тариф" | "цен" | "затрат" => Role::Cost,
        "расстояни" | "врем" => Role::Distance,
        "прибыл" | "доход" => Role::Profit,
        "отправлен" | "получен" | "вывезен" | "доставлен" => Role::Shipped,
        "итог" | "всег" | "сумм" => Role::Total,
        "пункт" | "груз" | "перевозк" | "перевозок" | "доставк" | "объем" | "объём" | "количеств" | "матриц" | "единиц"
        | "ед" | "руб" | "т" | "в" | "за" => Role::Filler,
        _ => return None,
    }))
}
