"""The words of headings, in English, German, Spanish and Chinese. Model-labelled.

They are written in lower case and without accents. A hyphen stands for a space.
"""

# What a column measures, and whose it is. A word may stand under several ideas.
IDEAS = {
    "power": "power pwr p p1 p2 pn pm leistung potencia pot 功率 容量 动力",
    "torque": "torque torques trq tq t1 t2 m1 m2 tk ma drehmoment moment par torsor 扭矩 转矩 力矩",
    "speed": (
        "speed speeds spd revs revolutions n1 n2 drehzahl geschwindigkeit velocidad vel revoluciones 转速 速度 转数 "
        "带速"
    ),
    "ratio": (
        "ratio reduction redn red i ubersetzung uebersetzung untersetzung verhaltnis relacion reduccion "
        "indice-de-reduccion 速比 传动比 减速比"
    ),
    "hours": (
        "hours hour hrs hr runtime run-time running-time operating-time working-time stunden std laufzeit "
        "betriebsdauer betriebszeit horas jornada 小时 小时数 工作时间 运行时间 运转时间 时长 工作制 daily-use"
    ),
    "shifts": "shifts shift turnos schichten 班制 班次",
    "starts": "starts schaltungen schalthaufigkeit anlaufe arranques 启动次数 起动次数 启停次数",
    "peaks": "peaks 峰值次数",
    "run": "duty-cycle running-share ed einschaltdauer ciclo-de-trabajo 运转率 负载持续率",
    "tolerance": "tolerance toleranz tolerancia 允差 误差 偏差",
    "temperature": "temperature temp temperatur temperatura 温度 气温 环温",
    "altitude": "altitude elevation elev alt aufstellhohe aufstellungshohe altitud cota msnm masl 海拔 海拔高度",
    "frequency": "frequency freq hz frequenz frecuencia 频率",
    "poles": "poles pole polzahl polig polos 极数 级数",
    "factor": (
        "service-factor service-class agma agma-class sf fs fb ka application-factor safety-factor betriebsfaktor "
        "servicefaktor anwendungsfaktor factor-de-servicio factor-servicio f-servicio 使用系数 服务系数 工况系数 "
        "安全系数"
    ),
    "inertia": "inertia moment-of-inertia tragheit tragheitsmoment massentragheitsmoment inercia 惯量 转动惯量",
    "radial": "radial overhung ohl radialkraft querkraft 径向 径向力",
    "axial": "axial thrust axialkraft 轴向 轴向力",
    "diameter": "diameter dia diam od ø φ pcd durchmesser diametro 直径",
    "count": (
        "quantity how-many qty qnty quant pcs nos sets count no-off off no-of number-of number-required number-off "
        "no-required no-reqd no-req anzahl anz menge stuck stuckzahl stk cantidad cant uds unidades piezas 数量 台数 "
        "套数"
    ),
    "motor": (
        "motor motors mtr mot installed inst nameplate p1 pn pm installiert installierte instalada 电机 电动机 装机 "
        "配套"
    ),
    "input": "input inp in engine hss high-speed-shaft n1 t1 m1 antrieb eingang entrada 输入 高速轴",
    "output": "output out final lss low-speed-shaft n2 p2 t2 m2 abtrieb ausgang salida 输出 低速轴",
    "load": (
        "load absorbed abs absorbida consumed consumption consumida demand bedarf aufgenommene aufnahme last carga "
        "负载 载荷 所需 需求 消耗 计算 吸收"
    ),
    "required": "required req reqd needed erforderlich erforderliche erforderliches erf soll requerida requerido 要求",
    "shaft": "shaft welle wellen eje 轴",
    "rated": "rated rating nominal nom size nenn bemessung 额定",
    "gearbox": (
        "gearbox gearboxes gear box gb gbx reducer reducers gearmotor getriebe reductor reductores 减速机 减速器 齿轮箱"
    ),
    "drive": "drive drives motriz accionamiento 驱动 传动",
    "pulley": "pulley drum trommel tambor polea 滚筒",
    "belt": "belt band gurt banda faja cinta correa 带速 皮带 胶带",
    "driven": (
        "driven screw auger agitator impeller mixer roll roller sprocket head kiln schnecke ruhrer ruhrwerk accionada "
        "accionado 搅拌 主轴 工作机"
    ),
    "conveyor": "conveyor conv forderer transportador 输送机",
    "highest": "max maximum highest high top summer sommer maximal maximale maxima maximo verano 最高 最大 夏季",
    "lowest": "min minimum lowest low least winter minimal minimale mind mindest minima minimo invierno 最低 最小 冬季",
    "peak": "peak stall breakaway spitze spitzen pico 峰值",
    "start": "start starting startup start-up tk ma anlauf anfahr arranque 启动 起动",
    "working": (
        "normal running run operating operation op oper working continuous duty design daily betrieb dauer operacion "
        "trabajo funcionamiento diseno diarias 工作 运行 正常 设计"
    ),
    "standby": "standby stand-by spare spares reserve reserva repuesto 备用 备件 备",
    "total": "total gesamt 总 合计",
    "each": "drives-per motors-per per-machine per-conveyor per-equipment je-maschine por-equipo",
    "ambient": "ambient amb room site umgebung umg ambiente 环境 环温",
    # A column of something else.
    "other": (
        "current amps amp fla fan coupling oil material process product liquid fluid medium thermal frame make maker "
        "manufacturer brand weight price cost year yr annual annum week wk month life efficiency eff width length "
        "height lift volume insulation bearing heater aux auxiliary inching barring allowable permissible offered "
        "selected catalogue catalog power-factor throughput conveyed handled tail sheave rise drawing dwg po order "
        "rev revision date result strom lufter kupplung fabrikat hersteller gewicht preis jahr woche breite lange "
        "baugrosse wirkungsgrad corriente aceite marca peso precio ano semana ancho longitud proceso 电流 风扇 联轴器 "
        "油 物料 介质 热功率 机座 厂家 品牌 重量 价格 单价 年 效率 带宽 长度 输送量 辅助 许用 日期 结果"
    ),
    # What a column of text holds.
    "tag": "tag mark clave kks akz kennzeichen functional-location 位号",
    "number": "no nr num number id code ref reference pos position item partida nummer numero codigo 编号 编码 代号 号",
    "serial": "sl sr sn s-no serial lfd line 序号",
    "equipment": "equipment equip eqpt eq asset plant anlage aggregat equipo 设备",
    "machine": (
        "machine machinery machine-center mechanism application maschine arbeitsmaschine anwendung maquina aplicacion "
        "what-it-drives 工作机 机械 用途"
    ),
    "name": (
        "name title description desc descr service designation benennung bezeichnung beschreibung nombre descripcion "
        "denominacion servicio 名称 描述"
    ),
    "type": "type typ art tipo 类型 形式 型式 方式 种类 性质",
    "class": "class classification category shock klasse belastung clase 等级 分类",
    "model": "model part-no part-number modell modelo 型号 规格",
    "remark": (
        "remark remarks rem note notes comment comments requirements special status bemerkung bemerkungen anmerkung "
        "anmerkungen hinweis observaciones obs notas nota comentarios 备注 说明"
    ),
    "unit": "unit units uom einheit unidad ud 单位",
    "supply": "voltage volts volt supply mains spannung netz tension voltaje alimentacion 电压 电源",
    "inverter": "vfd vsd vvvf inverter variable-speed fu umrichter frequenzumrichter variador vdf 变频 变频器",
    "brake": "brake bremse freno 制动 制动器",
    "mounting": "mounting mount mtg mtd im bauform einbaulage befestigung forma-constructiva montaje 安装",
    "backstop": "backstop back-stop holdback hold-back rucklaufsperre antirretorno antiretorno 逆止器 逆止",
    "hazardous_area": (
        "hazardous atex ex explosion-proof flameproof area-classification ex-zone ex-schutz clasificada 防爆"
    ),
    "reversing": "reversing reversible reversierend reversierbetrieb 正反转",
    "nothing": (
        "minute an st stunde hora tagliche taglich posicion supplied ta avg mech mechanical lagging over con "
        "revestimiento w s 台 套 of the a at per and to for on by if any existing approx value data details technical "
        "general specification spec range day d y n yes u m h area force each set about parameter parameters ca pro "
        "je tag bei am der des daten kraft de del la el en al por dia datos fuerza 每天 每日 每小时 每台 单台 日 天 "
        "每 的 数 值 参数 技术 范围 原 现有 是否 约 力"
    ),
}

# Whole headings, with or without their spaces, besides each field's own name and label.
PHRASES = {
    "prime_mover": "driver, 原动机",
    "importance": "criticality, 重要性",
    "site": "installation site, environment, aufstellung, aufstellort, 环境条件, 安装场所, 场地",
    "layout": "shaft arrangement, 布置形式",
    "orientation": "安装方位",
    "output_shaft": "shaft type, output shaft type, abtriebswelle, 输出轴, 输出轴形式",
    "input": "input type, 输入形式",
    "family": "reducer family, 减速机类型",
    "run_pct": "run, running, duty cycle",
    "machine": "工作机械",
    "hours_per_day": "h d, h day, hrs day, hours day, hrs per day, operating hours per day, duty h",
    "starts_per_hour": "starts hr",
    "peak_input_nm": "peak input",
    "peak_output_nm": "max torque, max output torque",
    "output_rpm": "out speed, speed out",
    "min_output_rpm": "min speed, min output speed",
    "input_rpm": "speed in, in r min, in rpm",
    "mains_hz": "supply frequency, 电源频率",
    "ambient_c": "amb temp, ambient max, max ambient, max ambient temp, max ambient temperature",
    "min_ambient_c": "ambient min, min ambient, min ambient temp, min ambient temperature",
    "min_service_factor": "service factor, minimum service factor, required service factor, service class",
    "load_inertia_kgm2": "moment of inertia",
    "hazardous_area": "explosion proof",
}

# Spellings that the rest of a heading would break up.
RESPELT = {
    r"\bo/p\b": " output ",
    r"\bi/p\b": " input ",
    r"\bbkw\b": " absorbed kw ",
    r"\bbhp\b": " absorbed hp ",
    r"\bs/n\b|\bs\. ?no\b": " serial ",
    r"\bn[°o]\.?(?= |$)|#": " no ",
    r"\bupm\b|转/分钟?": " rpm ",
    r"\b(?:h|std\.?|stunden) ?(?:/|pro|je) ?(?:tag|dia)\b": " hours ",
    r"\bdeg\.? ?([cf])\b": r" °\1 ",
    "千瓦": " kw ",
    "马力": " ps ",
    "千牛·?米": " knm ",
    "牛·?米": " nm ",
}
